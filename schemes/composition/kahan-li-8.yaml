description: The method s17odr8a, of order 8 with seventeen steps
source: Kahan and Li, Composition constants for raising the orders of unconventional schemes for ordinary differential equations (1997)
family: composition
base: strang
let:
  w1: 0.13020248308889008087881763
  w2: 0.56116298177510838456196441
  w3: -0.38947496264484728640807860
  w4: 0.15884190655515560089621075
  w5: -0.39590389413323757733623154
  w6: 0.18453964097831570709183254
  w7: 0.25837438768632204729397911
  w8: 0.29501172360931029887096624
  w9: -0.60550853383003451169892108
weights: [w1, w2, w3, w4, w5, w6, w7, w8, w9, w8, w7, w6, w5, w4, w3, w2, w1]
claims: { order: 8, guaranteedOrder: 8, symplectic: true, symmetric: true }
