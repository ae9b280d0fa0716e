description: The Radau IIA method of two stages
source: Ehle, On Padé approximations to the exponential function and A-stable methods for the numerical solution of initial value problems (1969)
family: runge-kutta
A:
  - [5/12, -1/12]
  - [3/4, 1/4]
b: [3/4, 1/4]
claims:
  order: 3
  stageOrder: 2
  aStable: true
  lStable: true
  symplectic: false
  stifflyAccurate: true
  algebraicallyStable: true
