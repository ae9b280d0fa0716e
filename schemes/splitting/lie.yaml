description: The Lie-Trotter splitting, which on a drift and a kick is a symplectic Euler method
source: Trotter, On the product of semi-groups of operators (1959)
family: splitting
steps: [[A, 1], [B, 1]]
claims: { order: 1, nystromOrder: 1, symplectic: true, symmetric: false }
