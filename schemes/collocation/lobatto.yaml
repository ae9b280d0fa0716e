description: The Lobatto IIIA method of s stages
source: Ehle, On Padé approximations to the exponential function and A-stable methods for the numerical solution of initial value problems (1969)
family: collocation
parameters: { s: 4 }
nodes: lobatto
stages: s
claims:
  order: 2*s - 2
  stageOrder: s
  aStable: true
  fsal: true
  symmetric: true
  symplectic: false
