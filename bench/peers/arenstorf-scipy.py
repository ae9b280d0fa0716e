"""SciPy's DOP853, its fastest method here, on one period of Arenstorf's orbit. Argument: the error to reach."""

import json
import sys
import time

from scipy.integrate import solve_ivp

MU = 0.012277471
PERIOD = 17.0652165601579625588917206249
START = [0.994, 0.0, 0.0, -2.00158510637908252240537862224]


def rates(_t: float, state: list[float]) -> list[float]:
    x, y, u, v = state
    earth = (1 - MU) / ((x + MU) ** 2 + y * y) ** 1.5
    moon = MU / ((x - 1 + MU) ** 2 + y * y) ** 1.5
    return [u, v, x + 2 * v - earth * (x + MU) - moon * (x - 1 + MU), y - 2 * u - (earth + moon) * y]


def timed(tol: float) -> tuple[float, float]:
    start = time.perf_counter()
    end = solve_ivp(rates, (0, PERIOD), START, method="DOP853", rtol=tol, atol=tol).y[:, -1]
    return time.perf_counter() - start, max(abs(end - START))


tolerances = [10 ** (-k / 4) for k in range(24, 55)]
errors = [timed(tol)[1] for tol in tolerances]
goal = float(sys.argv[1])
chosen = next(tol for k, tol in enumerate(tolerances) if max(errors[k : k + 3]) <= goal)
print(json.dumps({"seconds": min(timed(chosen)[0] for _ in range(7))}))
