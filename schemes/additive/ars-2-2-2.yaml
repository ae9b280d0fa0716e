description: The L-stable pair (2,2,2)
source: Ascher, Ruuth and Spiteri, Implicit-explicit Runge-Kutta methods for time-dependent partial differential equations (1997)
family: additive
let: { gamma: 1 - sqrt(2)/2, delta: 1 - 1/(2*gamma) }
parts:
  explicit:
    A: [[], [gamma], [delta, 1 - delta]]
    b: [delta, 1 - delta, 0]
  implicit:
    A: [[], [0, gamma], [0, 1 - gamma, gamma]]
    b: [0, 1 - gamma, gamma]
claims: { order: 2, lStable: true, stifflyAccurate: true }
