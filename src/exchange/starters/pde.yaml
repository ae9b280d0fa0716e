# A partial differential equation. Name it in `run SCHEME PROBLEM`, or after --problem.
kind: problem
description: A standing wave
# Values that --set may override.
parameters: { speed: 1 }

# u_t or u_tt on the left. On the right: u_x, u_xx, diff(u^2, x), laplacian(u).
equations: u_tt = speed^2 * u_xx
domain: { x: [0, 2*pi] }
# periodic, dirichlet or neumann
boundary: periodic
# How derivatives are discretised, such as fourier or differences(4), and the number of intervals.
space: differences(2)
grid: 32

# The solution gives the initial data, and a run's error. Without one, give `initial:`.
exact: { u: sin(x)*cos(speed*t) }
# Quantities that the equations conserve. A run reports their drift, and an audit tests them.
invariants:
  energy: integral(u_t^2 - speed^2*u*u_xx)/2
