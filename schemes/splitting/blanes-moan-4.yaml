description: The method S6, of order 4 with six stages
source: Blanes and Moan, Practical symplectic partitioned Runge-Kutta and Runge-Kutta-Nyström methods (2002)
family: splitting
let:
  a1: 0.0792036964311957
  a2: 0.353172906049774
  a3: -0.0420650803577195
  a4: 1 - 2*(a1 + a2 + a3)
  b1: 0.209515106613362
  b2: -0.143851773179818
  b3: 1/2 - (b1 + b2)
steps:
  - [A, a1]
  - [B, b1]
  - [A, a2]
  - [B, b2]
  - [A, a3]
  - [B, b3]
  - [A, a4]
  - [B, b3]
  - [A, a3]
  - [B, b2]
  - [A, a2]
  - [B, b1]
  - [A, a1]
claims: { order: 4, nystromOrder: 4, symplectic: true, symmetric: true }
