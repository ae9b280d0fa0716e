description: The extended block Numerov method, rebuilt from the paper's construction. One step is a block of two intervals
source: Jator, Block unification scheme for elliptic, telegraph, and sine-Gordon partial differential equations (2015)
family: collocation
derivative: 2
nodes: [0, 1/2, 1]
claims:
  order: 4
  symmetric: true
  symplectic: false
  periodicityInterval: 4*12/5
  periodicityGaps: 1
  periodicityEnd: 4*12
