description: The Störmer-Verlet method in its velocity form
source: Verlet, Computer "experiments" on classical fluids I (1967)
family: nystrom
c: [0, 1]
A: [[], [1/2]]
bbar: [1/2, 0]
b: [1/2, 1/2]
claims:
  order: 2
  explicit: true
  fsal: true
  symplectic: true
  symmetric: true
  conserves: [linear, quadratic]
  stabilityLimit: 2
  periodicityInterval: 4
  dispersionOrder: 2
  dissipationOrder: inf
