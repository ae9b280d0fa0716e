description: Forward Euler on the non-stiff terms and backward Euler on the stiff ones
source: Ascher, Ruuth and Spiteri, Implicit-explicit Runge-Kutta methods for time-dependent partial differential equations (1997)
family: additive
parts:
  explicit: { A: [[], [1]], b: [1, 0] }
  implicit: { A: [[], [0, 1]], b: [0, 1] }
claims: { order: 1, lStable: true, stifflyAccurate: true, stabilityFunction: 1/(1 - z) }
