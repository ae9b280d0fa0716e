description: Five pairs of a first-order map and its adjoint, of order 4
source: McLachlan, On the numerical integration of ordinary differential equations by symmetric composition methods (1995)
family: composition
base: lie
let:
  r: sqrt(19)
  a1: (146 + 5*r)/540
  a2: (-2 + 10*r)/135
  a3: 1/5
  a4: (-23 - 20*r)/270
  a5: (14 - r)/108
weights: [a5, a4, a3, a2, a1]
adjointWeights: [a1, a2, a3, a4, a5]
claims: { order: 4, guaranteedOrder: 4, symplectic: true, symmetric: true }
