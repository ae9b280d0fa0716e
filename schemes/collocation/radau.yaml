description: The Radau IIA method of s stages
source: Ehle, On Padé approximations to the exponential function and A-stable methods for the numerical solution of initial value problems (1969)
family: collocation
parameters: { s: 4 }
nodes: radau
stages: s
claims:
  order: 2*s - 1
  stageOrder: s
  lStable: true
  stifflyAccurate: true
  symplectic: false
