kind: problem
name: van-der-pol-string
description: The wave equation with a linear condition at one end and a van der Pol condition at the other
source: Liu, Huang, Sun and Xiao, Numerical methods for weak solution of wave equation with van der Pol type boundary conditions (2016), Examples 1 and 2
parameters: { alpha: 1/2, beta: 1, eta: 1/2 }
equations: u_tt = u_xx
domain: { x: [0, 1] }
boundary: { x: [u_x = -eta*u_t, u_x = alpha*u_t - beta*u_t^3] }
initial: { u: -cos(x), u_t: sin(x) }
---
kind: problem
name: van-der-pol-string-splines
description: Two cubic B-splines that travel towards the ends, which makes the data compatible with them
extends: van-der-pol-string
parameters: { eta: 0.55 }
let:
  B(z): max(2 - abs(z - 2), 0)^3 - 4*max(1 - abs(z - 2), 0)^3
  # The integral of B from 0, first up to its peak and then everywhere.
  rise(z): max(z, 0)^4/4 - max(z - 1, 0)^4
  area(z): where(z < 2, rise(z), 6 - rise(4 - z))
initial:
  u: (area(5*x - 1) + area(5*x))/100
  u_t: (B(5*x - 1) - B(5*x))/20
---
kind: problem
name: van-der-pol-string-sines
description: Sine data whose gradient turns chaotic
extends: van-der-pol-string
parameters: { eta: 1.52 }
initial: { u: 0.2*sin(pi*x/2), u_t: 0.2*sin(pi*x) }
---
kind: problem
name: travelling-power
description: A polynomial that travels to the left between given end values
parameters: { degree: 10 }
equations: u_tt = u_xx
domain: { x: [0, 1] }
boundary: dirichlet
exact: { u: (x + t)^degree }
