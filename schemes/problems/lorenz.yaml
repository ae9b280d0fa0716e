kind: problem
description: Lorenz's chaotic convection model
source: Lorenz, Deterministic nonperiodic flow (1963)
parameters: { sigma: 10, rho: 28, beta: 8/3 }
equations: |
  x_t = sigma * (y - x)
  y_t = x * (rho - z) - y
  z_t = x * y - beta * z
initial: { x: 1, y: 1, z: 1 }
