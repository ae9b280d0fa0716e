kind: problem
description: Robertson's stiff chemical reaction
source: Robertson, The solution of a set of reaction rate equations (1966)
parameters: { k1: 0.04, k2: 3e7, k3: 1e4 }
equations: |
  y1_t = k3*y2*y3 - k1*y1
  y2_t = k1*y1 - k3*y2*y3 - k2*y2^2
  y3_t = k2*y2^2
initial: { y1: 1, y2: 0, y3: 0 }
invariants:
  mass: y1 + y2 + y3
