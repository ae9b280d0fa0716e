description: Strang's splitting for equations in three parts
source: Hairer, Lubich and Wanner, Geometric Numerical Integration
family: splitting
steps: [[A, 1/2], [B, 1/2], [C, 1], [B, 1/2], [A, 1/2]]
claims: { order: 2, symplectic: true, symmetric: true }
