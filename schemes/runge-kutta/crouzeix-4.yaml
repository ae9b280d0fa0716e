description: The A-stable three-stage SDIRK method of order 4
source: Crouzeix, Sur l'approximation des équations différentielles opérationnelles linéaires par des méthodes de Runge-Kutta (1975)
family: runge-kutta
A:
  - [1/2 + sqrt(3)*cos(pi/18)/3]
  - [-sqrt(3)*cos(pi/18)/3, 1/2 + sqrt(3)*cos(pi/18)/3]
  - [1 + 2*sqrt(3)*cos(pi/18)/3, -4*sqrt(3)*cos(pi/18)/3 - 1, 1/2 + sqrt(3)*cos(pi/18)/3]
b: [1/(8*cos(pi/18)^2), 1 - 1/(4*cos(pi/18)^2), 1/(8*cos(pi/18)^2)]
claims:
  order: 4
  stageOrder: 1
  aStable: true
  lStable: false
  symplectic: false
  algebraicallyStable: true
