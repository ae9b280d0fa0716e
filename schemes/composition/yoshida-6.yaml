description: Solution A of order 6, with seven steps
source: Yoshida, Construction of higher order symplectic integrators (1990)
family: composition
base: strang
let:
  w1: 0.78451361047755726381949763
  w2: 0.23557321335935813368479318
  w3: -1.17767998417887100694641568
  w4: 1.31518632068391121888424973
weights: [w1, w2, w3, w4, w3, w2, w1]
claims: { order: 6, guaranteedOrder: 6, symplectic: true, symmetric: true }
