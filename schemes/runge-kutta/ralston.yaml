description: The two-stage method of least error bound
source: Ralston, Runge-Kutta methods with minimum error bounds (1962)
family: runge-kutta
A:
  - []
  - [2/3]
b: [1/4, 3/4]
claims:
  order: 2
  explicit: true
  realStabilityInterval: 2.0000
  errorNorm: 1/6
