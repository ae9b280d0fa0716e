description: The implicit midpoint rule, the Gauss method of one stage
source: Butcher, Implicit Runge-Kutta processes (1964)
family: runge-kutta
c: [0.5]
A:
  - [0.5]
b: [1]
claims:
  order: 2
  stageOrder: 1
  aStable: true
  lStable: false
  symplectic: true
  symmetric: true
  conserves: [linear, quadratic]
