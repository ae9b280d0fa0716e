description: Störmer's formula of two steps
source: Störmer, Sur les trajectoires des corpuscules électrisés dans l'espace sous l'action du magnétisme terrestre (1907)
family: multistep
derivative: 2
alpha: [1, -2, 1]
beta: [0, 1, 0]
claims:
  order: 2
  explicit: true
  zeroStable: true
  symmetric: true
  errorConstant: 1/12
  periodicityInterval: 4
