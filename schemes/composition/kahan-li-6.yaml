description: The method s9odr6a, of order 6 with nine steps
source: Kahan and Li, Composition constants for raising the orders of unconventional schemes for ordinary differential equations (1997)
family: composition
base: strang
let:
  w1: 0.39216144400731413927925056
  w2: 0.33259913678935943859974864
  w3: -0.70624617255763935980996482
  w4: 0.08221359629355080023149045
  w5: 0.79854399093482996339895035
weights: [w1, w2, w3, w4, w5, w4, w3, w2, w1]
claims: { order: 6, guaranteedOrder: 6, symplectic: true, symmetric: true }
