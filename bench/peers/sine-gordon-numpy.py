"""Leapfrog for the ring soliton with reflecting walls. Arguments: the intervals, the step size, and the steps to report."""
import json
import sys

import numpy as np
from timing import time_of_one

N, h, first = int(sys.argv[1]), float(sys.argv[2]), int(sys.argv[3])
x = np.linspace(-7, 7, N + 1)
u = np.pad(4 * np.arctan(np.exp(3 - np.hypot(x[:, None], x))), 1)
old = u.copy()


def step(c=h * h):
    global u, old
    u[0], u[-1] = u[2], u[-3]
    u[:, 0], u[:, -1] = u[:, 2], u[:, -3]
    v, r = u[1:-1, 1:-1], c * (N / 14) ** 2
    around = u[2:, 1:-1] + u[:-2, 1:-1] + u[1:-1, 2:] + u[1:-1, :-2]
    old[1:-1, 1:-1] = (2 - 4 * r) * v - old[1:-1, 1:-1] + r * around - c * np.sin(v)
    u, old = old, u


step(h * h / 2)
for _ in range(first - 1):
    step()
print(json.dumps({"early": u[1:-1, 1:-1].ravel().tolist(), "seconds": time_of_one(step)}))
