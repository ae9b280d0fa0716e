"""Chained steps for i u_t = -laplacian(u) + |u|^2 u, with the state kept in modes and every multiplier made once.

Arguments: the scheme, the axes, the points on each, the step size, the steps to report, and the relative change at
which an iteration stops.
"""
import json
import sys
from math import factorial

import numpy as np
import scipy.fft
from timing import time_of_one

scheme, axes, N, h, first = sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), float(sys.argv[4]), int(sys.argv[5])
fft, ifft = (scipy.fft.fft, scipy.fft.ifft) if axes == 1 else (scipy.fft.fft2, scipy.fft.ifft2)
x, k = 2 * np.pi * np.arange(N) / N, scipy.fft.fftfreq(N, 1 / N)
k2 = k**2 if axes == 1 else k[:, None] ** 2 + k**2
u0 = np.cos(x) / (2 + np.sin(x)) if axes == 1 else np.cos(x)[:, None] / (2 + np.sin(x))
E, half = np.exp(-1j * h * k2), np.exp(-0.5j * h * k2)


def strang(modes):
    v = ifft(half * modes)
    return half * fft(np.exp(-1j * h * (v.real**2 + v.imag**2)) * v)


z = 2j * h * k2
small, safe = abs(z) < 0.5, np.where(z == 0, 1, z)
phi = np.where(small, sum(z**n / (factorial(n) * (n + 1)) for n in range(18)), (np.exp(z) - 1) / safe)
psi = np.where(small, -sum(z**n / (factorial(n) * (n + 2)) for n in range(18)), (np.exp(z) * (1 - z) - 1) / safe**2)
for_a, for_b = np.conj(phi + psi), np.conj(E * psi)


def lri2(modes):
    """Ostermann, Wu and Yao's scheme in six transforms: an even multiplier m has m(conj u) = conj(conj(m) u)."""
    u, moved = ifft(modes), ifft(E * modes)
    a = np.conj(ifft(for_a * modes)) * u * u
    b = np.conj(ifft(for_b * modes)) * moved * moved
    density = u.real**2 + u.imag**2
    return E * fft(u * (1 - h * h / 2 * density * density) - 1j * h * a) + 1j * h * fft(b)


inverse = np.where(k == 0, 0, 1 / (1j * np.where(k == 0, 1, k)))
if axes == 1:
    forth, back, undo = E * inverse, 0.5j * np.conj(E) * inverse, np.conj(E)


def increment(modes):
    """h F_0 of Maierhofer and Schratz, in ten transforms."""
    v, a, b = ifft(modes), ifft(forth * modes), ifft(inverse * modes)
    mean, W, bar = modes[0] / N, v * v, np.conj(v)
    squares = fft(W)
    outer = back * fft(np.conj(a) * ifft(E * squares)) - 0.5j * inverse * fft(np.conj(b) * W)
    inner = 0.5j * (ifft(undo * fft(a * a)) - b * b) + h * (mean * (2 * v - mean) - W)
    resonant = np.conj(mean) * (W - squares[0] / N) + np.vdot(v, W) / N
    return -1j * (outer + fft(h * resonant + bar * inner))


def midpoint(modes):
    stage = modes
    while True:
        new = modes + increment((modes + stage) / 2)
        change, stage = abs((new - stage).view(float)).max() / abs(new.view(float)).max(), new
        if change <= float(sys.argv[6]):
            return E * stage


advance = {"strang": strang, "lri2": lri2, "midpoint": midpoint}[scheme]
state = fft(u0 + 0j)


def step():
    global state
    state = advance(state)


for _ in range(first):
    step()
print(json.dumps({"early": ifft(state).real.ravel().tolist(), "seconds": time_of_one(step)}))
