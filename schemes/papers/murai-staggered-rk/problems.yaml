kind: problem
name: murai-sine-gordon
description: The sine-Gordon equation with moving Dirichlet data, on compact differences of order 4
source: Murai and Koto, Staggered Runge-Kutta schemes for semilinear wave equations (2011)
parameters: { closure: 1 }
let:
  gamma: 1/2
  kappa: 1/sqrt(1 - gamma^2)
  # The equation gives u_xx at the ends from the boundary data. With closure = 0 that term is dropped.
  ends: closure*(diff(exact(u), t, 2) + sin(exact(u)))
equations: u_tt = compact(x, 2, 4, ends)(u) - sin(u)
domain: { x: [0, 1] }
boundary: dirichlet
exact: { u: 4*atan(gamma*sinh(kappa*x)/cosh(gamma*kappa*t)) }
---
kind: problem
name: pendulum-from-the-bottom
description: A pendulum that starts at its lowest point, with its exact solution
extends: pendulum
initial: { q: 0, p: 1 }
exact: { q: "2*asin(sn(t, 1/4)/2)", p: "cn(t, 1/4)" }
