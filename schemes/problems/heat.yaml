kind: problem
description: The heat equation, with a solution that decays
equations: u_t = laplacian(u)
domain: { x: [0, 2*pi] }
boundary: periodic
grid: 32
exact: { u: exp(-t)*sin(x) + exp(-4*t)*cos(2*x) }
invariants:
  mass: integral(u)
