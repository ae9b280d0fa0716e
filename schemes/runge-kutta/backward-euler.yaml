description: The backward Euler method
source: Hairer and Wanner, Solving Ordinary Differential Equations II
family: runge-kutta
A:
  - [1]
b: [1]
claims:
  order: 1
  stageOrder: 1
  aStable: true
  lStable: true
  symplectic: false
  algebraicallyStable: true
