kind: problem
name: rotating-klein-gordon-disc
description: The rotating nonlinear Klein-Gordon equation on a disc, in polar coordinates with a node in the middle of each cell
source: Mauser, Zhang and Zhao, On the rotating nonlinear Klein-Gordon equation, non-relativistic limit and numerical methods (2018)
parameters: { eps: 1, Omega: 1, lambda: 1/2, R: 10 }
let:
  V: r^2/2*exp(-r^2)
  envelope: exp(-r^2*(2*cos(theta)^2 + 3/2*sin(theta)^2))
  psi0: envelope*r*exp(i*theta)/(1 + r^2)
  psi1: i*psi0
equations: >-
  eps^2*(u_tt - 2*Omega*diff(u_t, theta) + Omega^2*diff(u, theta, 2))
  = u_rr + u_r/r + diff(u, theta, 2)/r^2 - u/eps^2 - (V + lambda*abs(u)^2)*u
# Nr intervals between the nodes make Nr + 1 cells.
domain: { r: [R/(2*Nr + 2), R - R/(2*Nr + 2)], theta: [0, 2*pi] }
boundary: { r: none, theta: periodic }
grid: [63, 16]
initial: { u: psi0, u_t: psi1/eps^2 }
---
kind: problem
name: mauser-multiple-vortex
description: A vortex of winding number N0 of the rotating Klein-Gordon equation in a harmonic trap
extends: rotating-klein-gordon-disc
parameters: { lambda: 2, N0: 2 }
let:
  V: r^2
  psi0: envelope*exp(i*N0*theta)
