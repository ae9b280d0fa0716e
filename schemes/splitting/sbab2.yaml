description: SBAB2, for a small part B, with an error of order 4 in its first power
source: Laskar and Robutel, High order symplectic integrators for perturbed Hamiltonian systems (2001)
family: splitting
steps: [[B, 1/6], [A, 1/2], [B, 2/3], [A, 1/2], [B, 1/6]]
claims: { order: 2, perturbationOrder: 4, symplectic: true, symmetric: true }
