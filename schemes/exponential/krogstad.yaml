description: An exponential method with four stages, of classical order 4 and stiff order 3
source: Krogstad, Generalized integrating factor methods for stiff PDEs (2005)
family: exponential
parameters: { galerkin: 0 }
let:
  h1: phi(1, z/2)
  h2: phi(2, z/2)
  p1: phi(1, z)
  p2: phi(2, z)
  p3: phi(3, z)
c: [0, 1/2, 1/2, 1]
A:
  - []
  - [h1/2]
  - [h1/2 - h2, h2]
  - [p1 - 2*p2, 0, 2*p2]
b: [p1 - 3*p2 + 4*p3, 2*p2 - 4*p3, 2*p2 - 4*p3, 4*p3 - p2]
claims: { order: 4, stiffOrder: 3 }
