kind: problem
name: huang-linear-profile
description: A quadratic Klein-Gordon equation, forced so that its solution is linear in x
equations: u_tt = u_xx - u^2 + f
manufactured: f
domain: { x: [-1, 1] }
boundary: dirichlet
space: least-squares(support = 3)
grid: 20
exact: { u: x*cos(t) }
---
kind: problem
name: huang-cubic-profile
description: The same equation, forced so that its solution is cubic in x and t
extends: huang-linear-profile
domain: { x: [0, 1] }
space: least-squares(support = 2.2)
grid: 20
exact: { u: x^3*t^3 }
---
kind: problem
name: huang-tangent-wave
description: A travelling wave of a cubic Klein-Gordon equation
parameters: { c: 0.05 }
equations: u_tt - 2.5*u_xx + u + 1.5*u^3 = 0
domain: { x: [0, 1] }
boundary: dirichlet
# The penalty here is multiplied by the coefficient of u_xx, so this is the 1e7 of the other two.
space: least-squares(support = 2.5, penalty = 4e6)
grid: 20
exact: { u: sqrt(1/1.5)*tan(sqrt(1/(2*(2.5 - c^2)))*(x + c*t)) }
