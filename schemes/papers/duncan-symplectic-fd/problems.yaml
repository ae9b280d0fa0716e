kind: problem
name: duncan-breather
description: A breather of the sine-Gordon equation, on a grid whose spacing is a thirtieth of its period
source: Duncan, Symplectic finite difference approximations of the nonlinear Klein-Gordon equation (1997)
extends: klein-gordon
let:
  w: 9/10
  kappa: sqrt(1 - w^2)
  period: 2*pi/w
domain: { x: [-256*period/30, 256*period/30] }
grid: 512
exact: { u: 4*atan(kappa/w * cos(w*t)/cosh(kappa*x)) }
initial: { u: exact(u), u_t: exact(u_t) }
---
kind: problem
name: duncan-kink-pair
description: A kink and an antikink of the phi-4 equation that travel together round a ring
source: Duncan, Symplectic finite difference approximations of the nonlinear Klein-Gordon equation (1997)
extends: klein-gordon
let:
  g(u): u^3 - u
  G(u): (u^2 - 1)^2/4
  L: 512
  v: 1/2
  kappa: 1/sqrt(2*(1 - v^2))
  z: x - v*t - L*floor((x - v*t)/L)
domain: { x: [0, L] }
grid: 1024
exact: { u: tanh(kappa*(z - L/4)) - tanh(kappa*(z - 3*L/4)) - 1 }
initial: { u: exact(u), u_t: exact(u_t) }
---
kind: problem
name: sine-gordon-short-ring
description: The sine-Gordon equation on a ring of a few nodes, half a unit apart
extends: klein-gordon
domain: { x: [0, Nx/2] }
grid: 7
---
kind: problem
name: linear-klein-gordon-ring
description: The linear Klein-Gordon equation on a ring of a few nodes, h apart
extends: klein-gordon
parameters: { m: 1, h: 1/2 }
let:
  g(u): m*u
  G(u): m*u^2/2
domain: { x: [0, Nx*h] }
grid: 8
