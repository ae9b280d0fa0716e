description: The implicit Adams method of two steps
source: Moulton, New methods in exterior ballistics (1926)
family: multistep
alpha: [0, -1, 1]
beta: [-1/12, 8/12, 5/12]
claims:
  order: 3
  explicit: false
  zeroStable: true
  errorConstant: -1/24
  realStabilityInterval: 6
  aStable: false
  symmetric: false
