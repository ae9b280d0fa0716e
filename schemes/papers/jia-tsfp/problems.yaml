kind: problem
name: fractional-sine-gordon
description: The sine-Gordon equation with a fractional Laplacian and a weak nonlinearity, here on a line
source: Jia, Chi and Jiang, Improved uniform error bounds for long-time dynamics of the high-dimensional nonlinear space fractional sine-Gordon equation with weak nonlinearity
parameters: { alpha: 3/2, eps: 1 }
let:
  mu: abs(k)
  fractional: multiplier(mu^alpha)
equations: u_tt + fractional(u) + sin(eps*u)/eps = 0
domain: { x: [0, 2*pi] }
boundary: periodic
space: fourier
grid: 32
initial: { u: 2*cos(x), u_t: sin(2*x) }
invariants:
  # An invariant for real u only. The last term is 2 (1 - cos(eps u))/eps^2, without its cancellation.
  energy: integral(abs(u_t)^2 + real(conj(u)*fractional(u)) + abs(2*sin(eps*u/2)/eps)^2)
---
kind: problem
name: fractional-sine-gordon-complex
description: The fractional sine-Gordon equation for a complex field on a line
extends: fractional-sine-gordon
initial: { u: cos(x) + i*sin(2*x)/2, u_t: exp(i*x)/2 }
---
kind: problem
name: jia-wave-2d
description: An oblique wave of the fractional sine-Gordon equation in two dimensions
extends: fractional-sine-gordon
domain: { x: [0, 1], y: [0, 2*pi] }
initial: { u: 2/(2 + cos(2*pi*x + y)^2), u_t: 1/(1 + cos(2*pi*x + y)^2) }
---
kind: problem
name: jia-phase-2d
description: The wave of jia-wave-2d as a function of its one phase
extends: fractional-sine-gordon
let:
  mu: sqrt(4*pi^2 + 1)*abs(k)
initial: { u: 2/(2 + cos(x)^2), u_t: 1/(1 + cos(x)^2) }
---
kind: problem
name: jia-wave-3d
description: An oblique wave of the fractional sine-Gordon equation in three dimensions
extends: fractional-sine-gordon
domain: { x: [0, 2], y: [0, 2*pi], z: [0, 2*pi] }
grid: 16
initial: { u: 1/(1 + sin(2*pi*x + y + z)^2), u_t: 2/(1 + sin(2*pi*x + y + z)^2) }
---
kind: problem
name: jia-phase-3d
description: The wave of jia-wave-3d as a function of its one phase, with the aliasing of the full grid
extends: fractional-sine-gordon
let:
  # The box holds two periods along the first axis, where mode k is mode 2 k, wrapped into the grid.
  q: 2*k - Nx*floor(2*k/Nx + 1/2)
  mu: sqrt((pi*q)^2 + 2*k^2)
initial: { u: 1/(1 + sin(x)^2), u_t: 2/(1 + sin(x)^2) }
---
kind: problem
name: jia-oscillatory
description: Complex data with a kink across y = 0, for the fractional sine-Gordon equation in two dimensions
extends: fractional-sine-gordon
domain: { x: [0, 1], y: [0, 1] }
initial:
  u: x^2*(x - 1)^2 + y*(y - 1) + 6*i
  u_t: x*(x - 1)*(2*x - 1) + y^2*(y - 1)^2 + i*cos(2*pi*x + 2*pi*y)
---
kind: problem
name: jia-elliptic-ring
description: An elliptic ring soliton of the fractional sine-Gordon equation
extends: fractional-sine-gordon
domain: { x: [-7, 7], y: [-7, 7] }
grid: 128
initial: { u: 4*atan(exp(3 - sqrt((x - y)^2/3 + (x + y)^2/2))), u_t: 0 }
---
kind: problem
name: jia-two-rings
description: Two expanding ring solitons that collide, one the mirror image of the other in x = -10
extends: fractional-sine-gordon
let:
  g: (4 - sqrt((abs(x + 10) - 7)^2 + (y + 7)^2))/0.436
domain: { x: [-30, 10], y: [-21, 7] }
grid: 256
initial: { u: 4*atan(exp(g)), u_t: 4.13*sech(g) }
---
kind: problem
name: jia-two-shells
description: Two expanding spherical solitons that collide, one the mirror image of the other in x = -10
extends: jia-two-rings
let:
  g: (4 - sqrt((abs(x + 10) - 7)^2 + (y + 7)^2 + (z + 7)^2))/0.436
domain: { x: [-30, 10], y: [-21, 7], z: [-21, 7] }
grid: 64
---
kind: problem
name: jia-four-shells
description: Four expanding spherical solitons, mirrored in x = -10 and z = -10
extends: jia-two-shells
let:
  g: (4 - sqrt((abs(x + 10) - 7)^2 + y^2 + (abs(z + 10) - 7)^2))/0.436
domain: { x: [-30, 10], y: [-30, 10], z: [-30, 10] }
