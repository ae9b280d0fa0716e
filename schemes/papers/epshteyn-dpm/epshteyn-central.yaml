description: Central differences for kappa u_xx, which know nothing of the flux across an interface
source: Epshteyn and Phippen, High-order difference potentials methods for 1D elliptic type models (2014), section 6.1
family: operator
equation: epshteyn-conduction
operators:
  dxx: stencil(x, [1, -2, 1]) / dx^2
step: |
  (u[n+1] - u[n])/dt = kappa(x)*dxx(u[n+1]) - f(x)
claims: { order: 1, spaceOrder: 2 }
