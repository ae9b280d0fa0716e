description: Ruth's method of order 3 for separable Hamiltonians, as a pair of tableaux
source: Ruth, A canonical integration technique (1983)
family: partitioned
separable: true
parts:
  q:
    A: [[], [2/3], [2/3, -2/3]]
    b: [2/3, -2/3, 1]
  p:
    A: [[7/24], [7/24, 3/4], [7/24, 3/4, -1/24]]
    b: [7/24, 3/4, -1/24]
claims:
  { order: 3, generalOrder: 1, explicit: true, symplectic: true, symmetric: false, conserves: [linear, quadratic] }
