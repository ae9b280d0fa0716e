description: Strang's splitting with the second part, here the potential, on the outside
source: Zhao, Numerical integrators for continuous disordered nonlinear Schrödinger equation (2020), (2.1)
family: splitting
steps: [[B, 1/2], [A, 1], [B, 1/2]]
claims: { order: 2, symplectic: true, symmetric: true }
