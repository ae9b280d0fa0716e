description: The Lobatto IIIA method of three stages
source: Ehle, On Padé approximations to the exponential function and A-stable methods for the numerical solution of initial value problems (1969)
family: runge-kutta
A:
  - []
  - [5/24, 1/3, -1/24]
  - [1/6, 2/3, 1/6]
b: [1/6, 2/3, 1/6]
claims:
  order: 4
  stageOrder: 3
  aStable: true
  lStable: false
  symplectic: false
  symmetric: true
  algebraicallyStable: false
