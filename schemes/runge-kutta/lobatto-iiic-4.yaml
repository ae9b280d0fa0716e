description: The Lobatto IIIC method of four stages
source: Chipman, A-stable Runge-Kutta processes (1971)
family: runge-kutta
A:
  - [1/12, -sqrt(5)/12, sqrt(5)/12, -1/12]
  - [1/12, 1/4, 1/6 - 7*sqrt(5)/60, sqrt(5)/60]
  - [1/12, 1/6 + 7*sqrt(5)/60, 1/4, -sqrt(5)/60]
  - [1/12, 5/12, 5/12, 1/12]
b: [1/12, 5/12, 5/12, 1/12]
claims:
  order: 6
  stageOrder: 3
  aStable: true
  lStable: true
  symplectic: false
  symmetric: false
  algebraicallyStable: true
