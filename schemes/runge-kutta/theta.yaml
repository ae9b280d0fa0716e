description: The theta method; at the default of 1/2 it is the trapezoidal rule
source: Hairer and Wanner, Solving Ordinary Differential Equations II
family: runge-kutta
parameters: { theta: 1/2 }
A:
  - []
  - [1 - theta, theta]
b: [1 - theta, theta]
claims:
  order: "where(abs(theta - 1/2) > 0, 1, 2)"
  stabilityFunction: (1 + (1 - theta)*z)/(1 - theta*z)
  stifflyAccurate: true
