description: The Gauss method of s stages
source: Butcher, Implicit Runge-Kutta processes (1964)
family: collocation
parameters: { s: 4 }
nodes: gauss
stages: s
claims:
  order: 2*s
  stageOrder: s
  aStable: true
  lStable: false
  symplectic: true
  symmetric: true
