description: The Lie-Trotter splitting in which the second part, here the potential, acts first
source: Zhao, Numerical integrators for continuous disordered nonlinear Schrödinger equation (2020)
family: splitting
steps: [[B, 1], [A, 1]]
claims: { order: 1, symplectic: true, symmetric: false }
