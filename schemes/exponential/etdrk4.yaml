description: Exponential time differencing of classical order 4, whose stiff order is only 2
source: Cox and Matthews, Exponential time differencing for stiff systems (2002)
family: exponential
parameters: { galerkin: 0 }
let:
  half: phi(1, z/2)/2
  p1: phi(1, z)
  p2: phi(2, z)
  p3: phi(3, z)
c: [0, 1/2, 1/2, 1]
A:
  - []
  - [half]
  - [0, half]
  - [half*(exp(z/2) - 1), 0, 2*half]
b: [p1 - 3*p2 + 4*p3, 2*p2 - 4*p3, 2*p2 - 4*p3, 4*p3 - p2]
claims: { order: 4, stiffOrder: 2 }
