description: The implicit Adams method of three steps
source: Moulton, New methods in exterior ballistics (1926)
family: multistep
alpha: [0, 0, -1, 1]
beta: [1/24, -5/24, 19/24, 9/24]
claims:
  order: 4
  explicit: false
  zeroStable: true
  errorConstant: -19/720
  realStabilityInterval: 3
  aStable: false
  symmetric: false
