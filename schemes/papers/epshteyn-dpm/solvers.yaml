kind: solver
name: epshteyn-interface
description: Difference potentials for u = x^8 across a jump of the coefficient from 1 to 2
source: Epshteyn and Phippen, High-order difference potentials methods for 1D elliptic type models (2014), section 6.1
method: difference-potentials
parameters: { p: 4, N: 40, c1: -1/4, d1: 3/4, c2: 1/4, d2: 5/4 }
order: p
grid: N
boundary: [u = 0, u = 257/512]
pieces:
  - domain: [0, 1/2]
    auxiliary: [c1, d1]
    k: 1
    f: 56*x^6
    exact: x^8
  - domain: [1/2, 1]
    auxiliary: [c2, d2]
    interface: [jump(u) = 0, jump(k*u_x) = 0]
    k: 2
    f: 56*x^6
    exact: (x^8 + 1/256)/2
---
kind: solver
name: epshteyn-variable
description: Difference potentials with variable coefficients, and jumps in the solution and in its flux
method: difference-potentials
parameters: { p: 4, N: 40 }
order: p
grid: N
pieces:
  - domain: [0, 0.4]
    auxiliary: [-1/4, 3/4]
    k: 2 + sin(3*x)
    sigma: 1 + x^2
    exact: cos(4*x)
  - domain: [0.4, 1]
    auxiliary: [1/4, 5/4]
    k: 10*exp(x)
    sigma: 2 + x
    exact: exp(-x) + x^3
