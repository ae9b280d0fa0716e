description: An exponential method with five stages, of stiff order 4
source: Hochbruck and Ostermann, Explicit exponential Runge-Kutta methods for semilinear parabolic problems (2005)
family: exponential
parameters: { galerkin: 0 }
let:
  h1: phi(1, z/2)
  h2: phi(2, z/2)
  h3: phi(3, z/2)
  p1: phi(1, z)
  p2: phi(2, z)
  p3: phi(3, z)
  a52: h2/2 - p3 + p2/4 - h3/2
  a54: h2/4 - a52
c: [0, 1/2, 1/2, 1, 1/2]
A:
  - []
  - [h1/2]
  - [h1/2 - h2, h2]
  - [p1 - 2*p2, p2, p2]
  - [h1/2 - 2*a52 - a54, a52, a52, a54]
b: [p1 - 3*p2 + 4*p3, 0, 0, 4*p3 - p2, 4*p2 - 8*p3]
claims: { order: 4, stiffOrder: 4 }
