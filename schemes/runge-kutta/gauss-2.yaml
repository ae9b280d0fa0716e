description: The Gauss method of two stages
source: Butcher, Implicit Runge-Kutta processes (1964)
family: runge-kutta
A:
  - [1/4, 1/4 - sqrt(3)/6]
  - [1/4 + sqrt(3)/6, 1/4]
b: [1/2, 1/2]
claims:
  order: 4
  stageOrder: 2
  aStable: true
  lStable: false
  symplectic: true
  symmetric: true
  algebraicallyStable: true
  conserves: [linear, quadratic]
  stabilityFunction: (1 + z/2 + z^2/12)/(1 - z/2 + z^2/12)
