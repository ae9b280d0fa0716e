description: The three-level scheme with a discrete gradient, which conserves a discrete energy
source: Strauss and Vázquez, Numerical solution of a nonlinear Klein-Gordon equation (1978)
family: operator
equation: klein-gordon
operators:
  dxx: stencil(x, [1, -2, 1]) / dx^2
  D: stencil(x, [-1, 1], [0, 1]) / dx
step: |
  u[n+1] = 2*u[n] - u[n-1] + dt^2 * (dxx(u[n]) - divided(G, u[n+1], u[n-1]))
invariants:
  discreteEnergy: integral(((u[n] - u[n-1])/dt)^2 + D(u[n])*D(u[n-1]) + G(u[n]) + G(u[n-1]))/2
claims:
  { order: 2, spaceOrder: 2, cflLimit: 1, symmetric: true, symplectic: false, conserves: { discreteEnergy: true } }
