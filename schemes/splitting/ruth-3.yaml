description: Ruth's method of order 3
source: Ruth, A canonical integration technique (1983)
family: splitting
steps: [[B, 7/24], [A, 2/3], [B, 3/4], [A, -2/3], [B, -1/24], [A, 1]]
claims: { order: 3, nystromOrder: 3, symplectic: true, symmetric: false }
