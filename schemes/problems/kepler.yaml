kind: problem
description: Kepler's problem in the plane, from the pericentre of an orbit of period 2 pi
source: Hairer, Lubich and Wanner, Geometric Numerical Integration
parameters: { eccentricity: 0.6 }
hamiltonian: (p1^2 + p2^2)/2 - 1/sqrt(q1^2 + q2^2)
positions: [q1, q2]
momenta: [p1, p2]
initial:
  q1: 1 - eccentricity
  q2: 0
  p1: 0
  p2: sqrt((1 + eccentricity)/(1 - eccentricity))
invariants:
  angularMomentum: q1*p2 - q2*p1
