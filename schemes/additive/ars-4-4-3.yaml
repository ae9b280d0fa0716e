description: The L-stable pair (4,4,3)
source: Ascher, Ruuth and Spiteri, Implicit-explicit Runge-Kutta methods for time-dependent partial differential equations (1997)
family: additive
parts:
  explicit:
    A: [[], [1/2], [11/18, 1/18], [5/6, -5/6, 1/2], [1/4, 7/4, 3/4, -7/4]]
    b: [1/4, 7/4, 3/4, -7/4, 0]
  implicit:
    A: [[], [0, 1/2], [0, 1/6, 1/2], [0, -1/2, 1/2, 1/2], [0, 3/2, -3/2, 1/2, 1/2]]
    b: [0, 3/2, -3/2, 1/2, 1/2]
claims: { order: 3, lStable: true, stifflyAccurate: true }
