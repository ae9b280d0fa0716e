description: The three-level scheme that takes the force at the mean of a node's neighbours, and is stable at dt = dx
source: Ablowitz, Kruskal and Ladik, Solitary wave collisions (1979)
family: operator
equation: klein-gordon
operators:
  dxx: stencil(x, [1, -2, 1]) / dx^2
  Avg: stencil(x, [1/2, 0, 1/2])
step: |
  u[n+1] = 2*u[n] - u[n-1] + dt^2 * (dxx(u[n]) - g(Avg(u[n])))
symplecticForm: integral(wedge(u[n-1], Avg(u[n])))
claims: { order: 2, spaceOrder: 2, cflLimit: 1, symmetric: true, symplectic: true }
