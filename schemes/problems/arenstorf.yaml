kind: problem
description: A closed orbit of the restricted three-body problem, of period 17.0652165601579625588917206249
source: Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations I
parameters: { mu: 0.012277471 }
let:
  earth: (x + mu)^2 + y^2
  moon: (x - (1 - mu))^2 + y^2
  pullOfEarth: (1 - mu)/earth^(3/2)
  pullOfMoon: mu/moon^(3/2)
equations: |
  x_tt = x + 2*y_t - pullOfEarth*(x + mu) - pullOfMoon*(x - (1 - mu))
  y_tt = y - 2*x_t - pullOfEarth*y - pullOfMoon*y
initial: { x: 0.994, y: 0, x_t: 0, y_t: -2.00158510637908252240537862224 }
invariants:
  jacobi: (x_t^2 + y_t^2 - x^2 - y^2)/2 - (1 - mu)/sqrt(earth) - mu/sqrt(moon)
