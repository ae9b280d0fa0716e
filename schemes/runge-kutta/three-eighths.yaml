description: Kutta's 3/8 rule
source: Kutta, Beitrag zur näherungsweisen Integration totaler Differentialgleichungen (1901)
family: runge-kutta
c: [0, 1/3, 2/3, 1]
A:
  - []
  - [1/3]
  - [-1/3, 1]
  - [1, -1, 1]
b: [1/8, 3/8, 3/8, 1/8]
claims:
  order: 4
  explicit: true
  realStabilityInterval: 2.7853
