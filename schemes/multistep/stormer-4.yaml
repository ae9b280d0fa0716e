description: Störmer's formula of four steps
source: Störmer, Sur les trajectoires des corpuscules électrisés dans l'espace sous l'action du magnétisme terrestre (1907)
family: multistep
derivative: 2
alpha: [0, 0, 1, -2, 1]
beta: [-1/12, 4/12, -5/12, 14/12, 0]
claims:
  order: 4
  explicit: true
  zeroStable: true
  symmetric: false
  errorConstant: 19/240
  periodicityInterval: 0
