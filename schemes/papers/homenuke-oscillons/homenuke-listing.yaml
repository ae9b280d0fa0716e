description: Crank-Nicolson for oscillons in boosted coordinates, as in the report's program listing
source: Homenuke, Numerical study of the nonlinear Klein-Gordon equation (2004)
family: operator
equation: boosted-oscillon
solver: fixed-point
operators:
  Dc: difference(r, 1, [-1, 0, 1])
  Df: difference(r, 1, [0, 1, 2])
  Db: difference(r, 1, [-2, -1, 0])
  D3: stencil(r, [-1, 0, 1]) / ((r + dr)^3 - (r - dr)^3)
  # The value at the origin that makes Df vanish there.
  Flat: stencil(r, [4/3, -1/3], [1, 2])
  KO: -eps/16 * stencil(r, [1, -4, 6, -4, 1])
let:
  eps: 1/2
  # Each takes the difference D for f', the time, and the fields at that time.
  stretch(D, t): 1 + t*D(f)
  w(t, Pi, Phi): (Pi + f*Phi)/stretch(Dc, t)
  S(D, t, phi, Pi, Phi): >-
    3*(r/X(t))^2 * D3(X(t)^2*(Phi + f*Pi)/stretch(D, t)) - 2*f*Pi/X(t) - (phi^3 - phi)
step: |
  W = w(t, Pi[n], Phi[n]) + w(t + dt, Pi[n+1], Phi[n+1])

  phi[n+1] = Flat(phi[n+1])                                  at r: 0
  phi[n+1] = phi[n] + dt/2*W + KO(phi[n])                    at r: 2..N-2
  phi[n+1] = phi[n] - dt/2*Db(r*(phi[n] + phi[n+1]))/r       at r: N
  phi[n+1] = phi[n] + dt/2*W

  Phi[n+1] = 0                                               at r: 0
  Phi[n+1] = Phi[n] + dt/2*Df(W)                             at r: 1
  Phi[n+1] = Phi[n] + dt/2*Dc(W) + KO(Phi[n])                at r: 2..N-2
  Phi[n+1] = Phi[n] + dt/2*Db(W)                             at r: N-1
  Phi[n+1] = Phi[n] - dt/2*Db(r*(Phi[n] + Phi[n+1]))/r       at r: N

  Pi[n+1] = Flat(Pi[n+1])                                    at r: 0
  Pi[n+1] = Pi[n] + dt/2*(S(Df, t, phi[n], Pi[n], Phi[n]) +
    S(Df, t + dt, phi[n+1], Pi[n+1], Phi[n+1]))              at r: 1
  Pi[n+1] = Pi[n] + dt/2*(S(Dc, t, phi[n], Pi[n], Phi[n]) +
    S(Dc, t + dt, phi[n+1], Pi[n+1], Phi[n+1])) + KO(Pi[n])  at r: 2..N-2
  Pi[n+1] = Pi[n] + dt/2*(S(Db, t, phi[n], Pi[n], Phi[n]) +
    S(Db, t + dt, phi[n+1], Pi[n+1], Phi[n+1]))              at r: N-1
  Pi[n+1] = Pi[n] - dt/2*Db(r*(Pi[n] + Pi[n+1]))/r           at r: N
# Without the factor a on the potential it is not consistent in the outer layer.
claims: { order: 0 }
