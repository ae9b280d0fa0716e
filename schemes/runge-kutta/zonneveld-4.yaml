description: The classical method with an error estimate of order 3
source: Zonneveld, Automatic numerical integration (1964)
family: runge-kutta
A:
  - []
  - [1/2]
  - [0, 1/2]
  - [0, 0, 1]
  - [5/32, 7/32, 13/32, -1/32]
b: [1/6, 1/3, 1/3, 1/6, 0]
bhat: [-1/2, 7/3, 7/3, 13/6, -16/3]
claims:
  order: 4
  embeddedOrder: 3
  explicit: true
  realStabilityInterval: 2.7853
