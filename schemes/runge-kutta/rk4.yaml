description: The classical method of order 4
source: Kutta, Beitrag zur näherungsweisen Integration totaler Differentialgleichungen (1901)
family: runge-kutta
tableau: |
  0   |
  1/2 | 1/2
  1/2 | 0    1/2
  1   | 0    0    1
  ----+-------------------
      | 1/6  1/3  1/3  1/6
fuse: [lorenz]
claims:
  order: 4
  explicit: true
  symplectic: false
  stabilityFunction: 1 + z + z^2/2 + z^3/6 + z^4/24
  realStabilityInterval: 2.7853
  imaginaryStabilityInterval: 2*sqrt(2)
  dispersionOrder: 4
  dissipationOrder: 5
