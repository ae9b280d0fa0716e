description: Differences in flux form, which are the immersed interface method of order 2 when the interface is a node
source: Epshteyn and Phippen, High-order difference potentials methods for 1D elliptic type models (2014), section 6.1
family: operator
equation: epshteyn-conduction
let:
  before: kappa(x - dx/2)
  after: kappa(x + dx/2)
operators:
  L: stencil(x, [before, -before - after, after]) / dx^2
step: |
  (u[n+1] - u[n])/dt = L(u[n+1]) - f(x)
claims: { order: 1, spaceOrder: 2 }
