description: Newmark's method. The defaults, for which the claims hold, give the average acceleration method
source: Newmark, A method of computation for structural dynamics (1959)
family: nystrom
parameters: { beta: 1/4, gamma: 1/2 }
c: [0, 1]
A: [[], [1/2 - beta, beta]]
bbar: [1/2 - beta, beta]
b: [1 - gamma, gamma]
claims:
  { order: 2, explicit: false, fsal: true, symmetric: true, symplectic: false, pStable: true, stabilityLimit: inf }
