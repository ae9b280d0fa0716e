description: The optimal strong-stability-preserving method of ten stages and order 4
source: Ketcheson, Highly efficient strong stability-preserving Runge-Kutta methods with low-storage implementations (2008)
family: runge-kutta
A:
  - []
  - [1/6]
  - [1/6, 1/6]
  - [1/6, 1/6, 1/6]
  - [1/6, 1/6, 1/6, 1/6]
  - [1/15, 1/15, 1/15, 1/15, 1/15]
  - [1/15, 1/15, 1/15, 1/15, 1/15, 1/6]
  - [1/15, 1/15, 1/15, 1/15, 1/15, 1/6, 1/6]
  - [1/15, 1/15, 1/15, 1/15, 1/15, 1/6, 1/6, 1/6]
  - [1/15, 1/15, 1/15, 1/15, 1/15, 1/6, 1/6, 1/6, 1/6]
b: [1/10, 1/10, 1/10, 1/10, 1/10, 1/10, 1/10, 1/10, 1/10, 1/10]
claims:
  order: 4
  explicit: true
  realStabilityInterval: 13.9170
  sspCoefficient: 6
