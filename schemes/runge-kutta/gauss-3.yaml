description: The Gauss method of three stages
source: Butcher, Implicit Runge-Kutta processes (1964)
family: runge-kutta
A:
  - [5/36, 2/9 - sqrt(15)/15, 5/36 - sqrt(15)/30]
  - [5/36 + sqrt(15)/24, 2/9, 5/36 - sqrt(15)/24]
  - [sqrt(15)/30 + 5/36, 2/9 + sqrt(15)/15, 5/36]
b: [5/18, 4/9, 5/18]
claims:
  order: 6
  stageOrder: 3
  aStable: true
  lStable: false
  symplectic: true
  symmetric: true
  algebraicallyStable: true
  conserves: [linear, quadratic]
