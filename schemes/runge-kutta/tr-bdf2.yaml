description: A trapezoidal step followed by BDF2, with an estimate of order 3
source: Hosea and Shampine, Analysis and implementation of TR-BDF2 (1996)
family: runge-kutta
c: [0, 2 - sqrt(2), 1]
A:
  - []
  - [(2 - sqrt(2))/2, (2 - sqrt(2))/2]
  - [sqrt(2)/4, sqrt(2)/4, (2 - sqrt(2))/2]
b: [sqrt(2)/4, sqrt(2)/4, (2 - sqrt(2))/2]
bhat: [(1 - sqrt(2)/4)/3, (3*sqrt(2)/4 + 1)/3, (2 - sqrt(2))/6]
claims:
  order: 2
  embeddedOrder: 3
  stageOrder: 2
  aStable: true
  lStable: true
  symplectic: false
  stifflyAccurate: true
