description: The staggered Runge-Kutta method of order 4
source: Ghrist, Fornberg and Driscoll, Staggered time integrators for wave equations (2000)
family: staggered
parameters: { staggeredData: 0 }
A: [[], [-1], [0, 1]]
B: [[], [1], []]
d: [11/12, 1/24, 1/24]
start: rk4
staggeredData: staggeredData
claims:
  order: 4
  stageConditions: true
  symplectic: false
  stabilityLimit: 2*(2^(1/3) + 2^(2/3))
  dispersionOrder: 4
  dissipationOrder: inf
