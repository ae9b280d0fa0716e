description: A compact three-level scheme of order 4, which is symplectic in the variable u + dt^2 g(u)/12
source: Duncan, Symplectic finite difference approximations of the nonlinear Klein-Gordon equation (1997)
family: operator
equation: klein-gordon
let:
  lambda: dt/dx
  Phi(u): u + dt^2 * g(u)/12
operators:
  dxx: stencil(x, [1, -2, 1])
  M: 1 + (1 - lambda^2) * dxx/12
  A: 1 + (1 + lambda^2) * dxx/12
# The default start keeps order 4 only on a problem that has an exact solution.
step: |
  M(change) = lambda^2 * dxx(Phi(u[n])) - dt^2 * A(g(u[n]))
  Phi(u[n+1]) = 2*Phi(u[n]) - Phi(u[n-1]) + change
symplecticForm: integral(wedge(Phi(u[n-1]), inverse(A)(M(Phi(u[n])))))
claims: { order: 4, spaceOrder: 4, cflLimit: 1, symmetric: true, symplectic: true }
