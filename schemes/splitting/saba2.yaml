description: SABA2, for a small part B, with its kicks at the Gauss nodes
source: Laskar and Robutel, High order symplectic integrators for perturbed Hamiltonian systems (2001)
family: splitting
steps: [[A, 1/2 - sqrt(3)/6], [B, 1/2], [A, sqrt(3)/3], [B, 1/2], [A, 1/2 - sqrt(3)/6]]
claims: { order: 2, perturbationOrder: 4, symplectic: true, symmetric: true }
