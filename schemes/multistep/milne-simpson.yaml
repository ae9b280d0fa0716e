description: Simpson's rule as a formula of two steps
source: Milne, Numerical integration of ordinary differential equations (1926)
family: multistep
alpha: [-1, 0, 1]
beta: [1/3, 4/3, 1/3]
claims:
  order: 4
  zeroStable: true
  symmetric: true
  errorConstant: -1/180
  realStabilityInterval: 0
