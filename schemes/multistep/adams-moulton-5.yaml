description: The implicit Adams method of four steps
source: Moulton, New methods in exterior ballistics (1926)
family: multistep
alpha: [0, 0, 0, -1, 1]
beta: [-19/720, 106/720, -264/720, 646/720, 251/720]
claims:
  order: 5
  explicit: false
  zeroStable: true
  errorConstant: -3/160
  realStabilityInterval: 90/49
  aStable: false
  symmetric: false
