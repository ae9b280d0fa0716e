description: A stiffly accurate pair of order 3, with four stages and three evaluations
source: "Sandu, Verwer, Blom, Spee, Carmichael and Potra, Benchmarking stiff ODE solvers for atmospheric chemistry problems II: Rosenbrock solvers (1997)"
family: rosenbrock
gamma: 1/2
A: [[], [0], [1, 0], [3/4, -1/4, 1/2]]
G: [[], [1], [-1/4, -1/4], [1/12, 1/12, -2/3]]
b: [5/6, -1/6, -1/6, 1/2]
bhat: [3/4, -1/4, 1/2, 0]
claims: { order: 3, embeddedOrder: 2, lStable: true }
