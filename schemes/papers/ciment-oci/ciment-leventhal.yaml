description: The operator compact implicit scheme, of order 4 with variable coefficients and only tridiagonal solves
source: Ciment and Leventhal, A note on the operator compact implicit method for the wave equation (1978)
family: operator
equation: variable-wave-2d
parameters: { exactCorners: 0 }
let:
  s: dt^2/12
  # Q(a u'' + b u') = R(u) along a line of spacing h, on which M and P take the node before and the node after.
  qp(a, b, M, P, h): 6*a*M(a) + h*(5*M(a)*b - 2*a*M(b)) - h^2*b*M(b)
  q0(a, b, M, P, h): 4*(15*P(a)*M(a) - 4*h*(P(a)*M(b) - P(b)*M(a)) - h^2*P(b)*M(b))
  qm(a, b, M, P, h): qp(a, b, P, M, -h)
  rp(a, b, M, P, h): >-
    (qp(a, b, M, P, h)*P(2*a + 3*h*b) + q0(a, b, M, P, h)*(2*a + h*b) + qm(a, b, M, P, h)*M(2*a - h*b))/2
  rm(a, b, M, P, h): rp(a, b, P, M, -h)
  Q(a, b, M, P, h): qm(a, b, M, P, h)*M + q0(a, b, M, P, h)*identity + qp(a, b, M, P, h)*P
  R(a, b, M, P, h): (rm(a, b, M, P, h)*(M - identity) + rp(a, b, M, P, h)*(P - identity))/h^2
  # At a corner, the derivatives of the boundary values g along the two edges.
  gx(m): >-
    exactCorners*diff(g, x, m) + (1 - exactCorners)*
    where(jx == 0, difference(x, m, [0, 1, 2, 3, 4, 5])(g), difference(x, m, [0, -1, -2, -3, -4, -5])(g))
  gy(m): >-
    exactCorners*diff(g, y, m) + (1 - exactCorners)*
    where(jy == 0, difference(y, m, [0, 1, 2, 3, 4, 5])(g), difference(y, m, [0, -1, -2, -3, -4, -5])(g))
  gtt: diff(g, t, 2)
  # V = Lx u and W = Ly u at the time T: along an edge by a solve, and across it from the equation.
  Valong(T): solve(Qx(T), Rx(T)(at(T, g)), at(T, a*gx(2) + b*gx(1)))
  Walong(T): solve(Qy(T), Ry(T)(at(T, g)), at(T, c*gy(2) + d*gy(1)))
  Vacross(T): at(T, gtt) - Walong(T)
  Wacross(T): at(T, gtt) - Valong(T)
  Lx(U, T): solve(Qx(T), Rx(T)(U), Vacross(T))
  Ly(U, T): solve(Qy(T), Ry(T)(U), where(jx*(Nx - jx) == 0, Walong(T), Wacross(T)))
operators:
  Qx(T): Q(at(T, a), at(T, b), stencil(x, [1], [-1]), stencil(x, [1], [1]), dx)
  Rx(T): R(at(T, a), at(T, b), stencil(x, [1], [-1]), stencil(x, [1], [1]), dx)
  Qy(T): Q(at(T, c), at(T, d), stencil(y, [1], [-1]), stencil(y, [1], [1]), dy)
  Ry(T): R(at(T, c), at(T, d), stencil(y, [1], [-1]), stencil(y, [1], [1]), dy)
start: |
  u[1] = solution(u, dt)
  Z[0] = u - s*Ly(u, t)
  Z[1] = u[1] - s*Ly(u[1], t + dt)
  G[0] = Z[0] - s*Lx(Z[0], t)
  G[1] = Z[1] - s*Lx(Z[1], t + dt)
step: |
  G[n+1] = at(t + dt, g - s*gtt)                                at x: ends
  G[n+1] = 2*G[n] - G[n-1] + dt^2*Lx(u[n], t) + 12*(u[n] - Z[n])
  Z[n+1] = at(t + dt, g) - s*Walong(t + dt)                     at x: ends
  Z[n+1] = at(t + dt, g) - s*Wacross(t + dt)                    at y: ends
  (Qx(t + dt) - s*Rx(t + dt))(Z[n+1]) = Qx(t + dt)(G[n+1])
  (Qy(t + dt) - s*Ry(t + dt))(u[n+1]) = Qy(t + dt)(Z[n+1])
output: u_t = (u[n] - u[n-1])/dt + dt/2*(Lx(u[n], t) + Ly(u[n], t))
claims: { order: 4, spaceOrder: 4, symmetric: true, cflLimit: sqrt(3) - 1 }
