kind: problem
name: disordered-nls
description: The cubic Schrödinger equation with a potential xi, which is smooth here
parameters: { lambda: 1 }
equations: i*u_t = -u_xx + xi*u + lambda*abs(u)^2*u
let: { xi: cos(x) + sin(2*x)/2 }
domain: { x: [-pi, pi] }
boundary: periodic
space: fourier
grid: 128
initial: { u: cos(x)/(2 + sin(2*x)) }
invariants:
  mass: integral(abs(u)^2)
  energy: integral(-real(conj(u)*u_xx) + xi*abs(u)^2 + lambda/2*abs(u)^4)
parts:
  free:
    equations: i*u_t = -u_xx
  potential:
    equations: i*u_t = xi*u + lambda*abs(u)^2*u
    flow: { u: exp(-i*h*(xi + lambda*abs(u)^2))*u }
stiff: [free]
---
kind: problem
name: disordered-nls-random
description: >-
  The same with a random potential, the sum of l^-theta (a_l cos(l x) + b_l sin(l x)) up to l = K. The weights are uniform
  on [-1, 1], or normal if gaussian = 1. As K grows it lies in H^r for r < theta - 1/2
extends: disordered-nls
parameters: { seed: 12345, theta: 2.5, K: 256, gaussian: 0 }
grid: 1024
let:
  l: floor(k + 1/2)
  p: uniform(seed, 2*l - 1)
  q: uniform(seed, 2*l)
  # This is a_l - i b_l.
  weight: where(gaussian == 0, 2*p - 1 - i*(2*q - 1), sqrt(-2*log(p))*exp(-2*pi*i*q))
  # Phases count from the left end, x = -pi.
  xi: real(inverseFourier(where(abs(l - (K + 1)/2) < K/2, cos(pi*l)*weight/l^theta, 0)))
