description: The implicit midpoint rule with central differences, which conserves the indefinite energy of a charged field
source: Di Menza, Nicolas and Pellen, A new type of charged black hole bomb (2019)
family: operator
equation: charged-klein-gordon
step: |
  U = (u[n+1] + u[n])/2
  W = (v[n+1] + v[n])/2
  (u[n+1] - u[n])/dt = i*V*U + W
  (v[n+1] - v[n])/dt = i*V*W + laplacian(U) - P*U
claims: { order: 2, spaceOrder: 2, symmetric: true, symplectic: true, cflLimit: inf, conserves: [energy, charge] }
