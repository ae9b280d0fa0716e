kind: problem
name: iwata-klein-gordon
description: The Klein-Gordon equation with the force F and its potential W, here sine-Gordon with a standing wave as data
parameters: { alpha: -1, beta: 1 }
let:
  F(u): sin(u)
  W(u): 1 - cos(u)
  L: 4*ellipticK(1/4)
equations: u_tt + alpha*u_xx + beta*F(u) = 0
domain: { x: [0, L] }
boundary: periodic
space: fourier
grid: 32
initial: { u: 2*cos(2*pi*x/L), u_t: 0 }
invariants:
  energy: integral(u_t^2/2 - alpha*u_x^2/2 + beta*W(u))
---
kind: problem
name: iwata-linear
description: One standing mode of the linear Klein-Gordon equation
extends: iwata-klein-gordon
let:
  F(u): u
  W(u): u^2/2
  L: 8
  w: sqrt(beta - alpha*(2*pi/L)^2)
exact: { u: sin(w*t)*cos(2*pi*x/L)/w }
initial: { u: 0, u_t: cos(2*pi*x/L) }
---
kind: problem
name: iwata-travelling
description: A periodic travelling wave of the sine-Gordon equation, for alpha = -1 and beta = 1
extends: iwata-klein-gordon
exact: { u: "2*asin(sn(x - sqrt(2)*t, 1/4)/2)" }
initial: { u: "2*asin(sn(x, 1/4)/2)", u_t: "-sqrt(2)*cn(x, 1/4)" }
---
kind: problem
name: iwata-cubic
description: The Klein-Gordon equation with a cubic force, and data in the modes up to 4
extends: iwata-klein-gordon
let:
  F(u): u^3
  W(u): u^4/4
  L: 2*pi
initial: { u: cos(x) + sin(3*x)/2 + cos(4*x)/2, u_t: 0 }
