description: The A-stable two-stage SDIRK method of order 3
source: Nørsett, Semi explicit Runge-Kutta methods (1974)
family: runge-kutta
A:
  - [sqrt(3)/6 + 1/2]
  - [-sqrt(3)/3, sqrt(3)/6 + 1/2]
b: [1/2, 1/2]
claims:
  order: 3
  stageOrder: 1
  aStable: true
  lStable: false
  symplectic: false
  algebraicallyStable: true
