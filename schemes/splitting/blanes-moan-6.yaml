description: The method S10, of order 6 with ten stages
source: Blanes and Moan, Practical symplectic partitioned Runge-Kutta and Runge-Kutta-Nyström methods (2002)
family: splitting
let:
  a1: 0.0502627644003922
  a2: 0.413514300428344
  a3: 0.0450798897943977
  a4: -0.188054853819569
  a5: 0.541960678450780
  a6: 1 - 2*(a1 + a2 + a3 + a4 + a5)
  b1: 0.148816447901042
  b2: -0.132385865767784
  b3: 0.067307604692185
  b4: 0.432666402578175
  b5: 1/2 - (b1 + b2 + b3 + b4)
steps:
  - [A, a1]
  - [B, b1]
  - [A, a2]
  - [B, b2]
  - [A, a3]
  - [B, b3]
  - [A, a4]
  - [B, b4]
  - [A, a5]
  - [B, b5]
  - [A, a6]
  - [B, b5]
  - [A, a5]
  - [B, b4]
  - [A, a4]
  - [B, b3]
  - [A, a3]
  - [B, b2]
  - [A, a2]
  - [B, b1]
  - [A, a1]
claims: { order: 6, nystromOrder: 6, symplectic: true, symmetric: true }
