description: The method of order 4 with five stages and a small error
source: McLachlan, On the numerical integration of ordinary differential equations by symmetric composition methods (1995)
family: splitting
let:
  a1: (14 - sqrt(19))/108
  a2: (20 - 7*sqrt(19))/108
  a3: 1/2 - (a1 + a2)
  b1: 2/5
  b2: -1/10
  b3: 1 - 2*(b1 + b2)
steps:
  - [A, a1]
  - [B, b1]
  - [A, a2]
  - [B, b2]
  - [A, a3]
  - [B, b3]
  - [A, a3]
  - [B, b2]
  - [A, a2]
  - [B, b1]
  - [A, a1]
claims: { order: 4, symplectic: true, symmetric: true }
