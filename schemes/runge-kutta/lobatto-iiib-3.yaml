description: The Lobatto IIIB method of three stages
source: Ehle, On Padé approximations to the exponential function and A-stable methods for the numerical solution of initial value problems (1969)
family: runge-kutta
c: [0, 1/2, 1]
A:
  - [1/6, -1/6]
  - [1/6, 1/3]
  - [1/6, 5/6]
b: [1/6, 2/3, 1/6]
claims:
  order: 4
  stageOrder: 1
  aStable: true
  lStable: false
  symplectic: false
  symmetric: true
  algebraicallyStable: false
