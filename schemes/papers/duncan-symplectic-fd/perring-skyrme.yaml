name: perring-skyrme
description: The explicit three-level scheme for the nonlinear Klein-Gordon equation
source: Perring and Skyrme, A model unified field equation (1962)
family: operator
equation: klein-gordon
operators:
  dxx: stencil(x, [1, -2, 1]) / dx^2
step: |
  u[n+1] = 2*u[n] - u[n-1] + dt^2 * (dxx(u[n]) - g(u[n]))
claims: { order: 2, spaceOrder: 2, symmetric: true, symplectic: true }
