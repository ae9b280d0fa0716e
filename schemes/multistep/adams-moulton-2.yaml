description: The implicit Adams method of one step, which is the trapezoidal rule
source: Moulton, New methods in exterior ballistics (1926)
family: multistep
alpha: [-1, 1]
beta: [1/2, 1/2]
claims:
  order: 2
  explicit: false
  zeroStable: true
  errorConstant: -1/12
  realStabilityInterval: inf
  aStable: true
  symmetric: true
