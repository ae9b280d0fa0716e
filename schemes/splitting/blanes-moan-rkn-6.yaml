description: The method SRKN11b, of order 6 where A is a drift and B a kick
source: Blanes and Moan, Practical symplectic partitioned Runge-Kutta and Runge-Kutta-Nyström methods (2002)
family: splitting
let:
  b1: 0.0414649985182624
  b2: 0.198128671918067
  b3: -0.0400061921041533
  b4: 0.0752539843015807
  b5: -0.0115113874206879
  b6: 1/2 - (b1 + b2 + b3 + b4 + b5)
  a1: 0.123229775946271
  a2: 0.290553797799558
  a3: -0.127049212625417
  a4: -0.246331761062075
  a5: 0.357208872795928
  a6: 1 - 2*(a1 + a2 + a3 + a4 + a5)
steps:
  - [B, b1]
  - [A, a1]
  - [B, b2]
  - [A, a2]
  - [B, b3]
  - [A, a3]
  - [B, b4]
  - [A, a4]
  - [B, b5]
  - [A, a5]
  - [B, b6]
  - [A, a6]
  - [B, b6]
  - [A, a5]
  - [B, b5]
  - [A, a4]
  - [B, b4]
  - [A, a3]
  - [B, b3]
  - [A, a2]
  - [B, b2]
  - [A, a1]
  - [B, b1]
claims: { order: 4, nystromOrder: 6, symplectic: true, symmetric: true }
