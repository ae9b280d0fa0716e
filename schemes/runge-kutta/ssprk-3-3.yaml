description: The optimal strong-stability-preserving method of three stages and order 3
source: Shu and Osher, Efficient implementation of essentially non-oscillatory shock-capturing schemes (1988)
family: runge-kutta
A:
  - []
  - [1]
  - [1/4, 1/4]
b: [1/6, 1/6, 2/3]
claims:
  order: 3
  explicit: true
  realStabilityInterval: 2.5127
  sspCoefficient: 1
