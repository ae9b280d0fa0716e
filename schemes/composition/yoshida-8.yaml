description: Solution A of order 8, with fifteen steps
source: Yoshida, Construction of higher order symplectic integrators (1990)
family: composition
base: strang
let:
  w1: -1.61582374150097
  w2: -2.44699182370524
  w3: -0.716989419708120e-2
  w4: 2.44002732616735
  w5: 0.157739928123617
  w6: 1.82020630970714
  w7: 1.04242620869991
  w0: 1 - 2*(w1 + w2 + w3 + w4 + w5 + w6 + w7)
weights: [w7, w6, w5, w4, w3, w2, w1, w0, w1, w2, w3, w4, w5, w6, w7]
claims: { order: 8, guaranteedOrder: 8, symplectic: true, symmetric: true }
