description: Strang's splitting, which on a drift and a kick is the position form of Verlet's method
source: Strang, On the construction and comparison of difference schemes (1968)
family: splitting
steps: [[A, 1/2], [B, 1], [A, 1/2]]
claims: { order: 2, nystromOrder: 2, symplectic: true, symmetric: true }
