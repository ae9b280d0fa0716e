description: The L-stable five-stage SDIRK 4(3) pair
source: Hairer and Wanner, Solving Ordinary Differential Equations II
family: runge-kutta
c: [0.25, 0.75, 11/20, 0.5, 1]
A:
  - [0.25]
  - [0.5, 0.25]
  - [17/50, -1/25, 0.25]
  - [371/1360, -137/2720, 15/544, 0.25]
  - [25/24, -49/48, 125/16, -85/12, 0.25]
b: [25/24, -49/48, 125/16, -85/12, 0.25]
bhat: [59/48, -17/96, 225/32, -85/12, 0]
claims:
  order: 4
  embeddedOrder: 3
  stageOrder: 1
  aStable: true
  lStable: true
  symplectic: false
  stifflyAccurate: true
