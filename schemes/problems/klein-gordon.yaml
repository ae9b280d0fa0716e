kind: problem
description: The nonlinear Klein-Gordon equation, here with the sine-Gordon potential and a smooth periodic wave
let:
  g(u): sin(u)
  G(u): 1 - cos(u)
equations: u_tt = laplacian(u) - g(u)
domain: { x: [0, 2*pi] }
boundary: periodic
initial: { u: 2*cos(x), u_t: sin(2*x) }
invariants:
  energy: integral((u_t^2 - u*laplacian(u))/2 + G(u))
