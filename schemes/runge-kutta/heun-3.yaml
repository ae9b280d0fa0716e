description: Heun's method of order 3
source: Heun, Neue Methode zur approximativen Integration der Differentialgleichungen einer unabhängigen Veränderlichen (1900)
family: runge-kutta
A:
  - []
  - [1/3]
  - [0, 2/3]
b: [1/4, 0, 3/4]
claims:
  order: 3
  explicit: true
  realStabilityInterval: 2.5127
