description: Numerov's formula
source: Numerov, A method of extrapolation of perturbations (1924)
family: multistep
derivative: 2
alpha: [1, -2, 1]
beta: [1/12, 10/12, 1/12]
claims:
  order: 4
  explicit: false
  zeroStable: true
  symmetric: true
  errorConstant: -1/240
  periodicityInterval: 6
  pStable: false
