kind: problem
name: phi-four
description: The phi-four equation between two mirrors, with a smooth wave about the vacuum u = 1
extends: klein-gordon
let:
  g(u): u^3 - u
  G(u): u^4/4 - u^2/2
domain: { x: [0, pi] }
boundary: u_x = 0
initial: { u: 1 + cos(x)/2, u_t: cos(2*x)/4 }
---
kind: problem
name: phi-four-kink
description: One kink of the phi-four equation
extends: phi-four
parameters: { speed: 1/2 }
domain: { x: [-30, 30] }
grid: 600
exact: { u: tanh((x - speed*t)/sqrt(2*(1 - speed^2))) }
---
kind: problem
name: phi-four-collision
description: A kink and an antikink of the phi-four equation that meet head on
extends: phi-four
parameters: { speed: 1/2, x0: 6 }
let:
  kappa: 1/sqrt(2*(1 - speed^2))
  pair: tanh(kappa*(x + x0 - speed*t)) - tanh(kappa*(x - x0 + speed*t)) - 1
domain: { x: [-60, 60] }
grid: 2400
initial: { u: pair, u_t: "diff(pair, t)" }
