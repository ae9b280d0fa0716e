kind: problem
description: The Hénon-Heiles model of a star in a galaxy, on a chaotic orbit
source: "Hénon and Heiles, The applicability of the third integral of motion: some numerical experiments (1964)"
hamiltonian: (p1^2 + p2^2)/2 + (q1^2 + q2^2)/2 + q1^2*q2 - q2^3/3
positions: [q1, q2]
momenta: [p1, p2]
initial: { q1: 0, q2: 0.1, p1: 0.5, p2: 0 }
