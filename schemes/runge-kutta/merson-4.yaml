description: Merson's 4(3) pair
source: Merson, An operational method for the study of integration processes (1957)
family: runge-kutta
A:
  - []
  - [1/3]
  - [1/6, 1/6]
  - [1/8, 0, 3/8]
  - [1/2, 0, -3/2, 2]
b: [1/6, 0, 0, 2/3, 1/6]
bhat: [1/10, 0, 3/10, 2/5, 1/5]
claims:
  order: 4
  embeddedOrder: 3
  explicit: true
  realStabilityInterval: 3.5483
