kind: problem
description: The harmonic oscillator, with its exact solution
parameters: { omega: 1 }
hamiltonian: (p^2 + omega^2 * q^2)/2
positions: [q]
momenta: [p]
exact: { q: cos(omega*t), p: -omega*sin(omega*t) }
