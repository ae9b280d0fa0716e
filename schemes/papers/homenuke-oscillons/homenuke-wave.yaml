description: Crank-Nicolson for spherical waves, with a regular origin and an outgoing condition
source: Homenuke, Numerical study of the nonlinear Klein-Gordon equation (2004)
family: operator
equation: spherical-pulse
let:
  rp: r + dr/2
  rm: r - dr/2
operators:
  L: 3*stencil(r, [rm^2, -rm^2 - rp^2, rp^2]) / (dr*(rp^3 - rm^3))
  Df: difference(r, 1, [0, 1, 2])
  Db: difference(r, 1, [-2, -1, 0])
step: |
  phi[n+1] = phi[n] + dt/2*(Pi[n] + Pi[n+1])
  Pi[n+1] = Pi[n] + dt/2*L(phi[n] + phi[n+1])
  Df(Pi[n+1]) = 0                                     at r: 0
  Pi[n+1] = Pi[n] - dt/2*Db(r*(Pi[n] + Pi[n+1]))/r    at r: N
claims: { order: 2, spaceOrder: 2 }
