kind: problem
description: The mathematical pendulum
hamiltonian: p^2/2 - cos(q)
positions: [q]
momenta: [p]
initial: { q: 1, p: 1/2 }
