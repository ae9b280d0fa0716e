description: >-
  Multi-revolution composition for the rotating Klein-Gordon equation with a radial potential, of order 2 in 1/N uniformly in eps.
  One step spans the whole run, with N macro steps and N micro steps to a revolution. What is left over, and so all of a
  step shorter than N revolutions, is Strang's splitting
source: Mauser, Zhang and Zhao, On the rotating nonlinear Klein-Gordon equation, non-relativistic limit and numerical methods (2018), with our own rule for what is left over
family: operator
equation: rotating-klein-gordon-radial
parameters: { N: 4 }
let:
  # The guards keep rounding from changing a count.
  revolutions: abs(dt)/(2*pi*eps^2)
  M0: floor(floor(revolutions + 1e-9)/N + 1e-9)
  rest: revolutions - N*M0
  last: ceil(N*rest - 1e-9)
  # alpha H and -beta H, with H = eps^2 M0.
  forth: eps^2*(M0 + 1)/2
  back: -eps^2*(M0 - 1)/2
  micro: sign(dt)*2*pi/N
  short: sign(dt)*2*pi*rest/max(last, 1)
  # The paper's flows of w+ and w-, written for q = u and p = eps^2 u_t in the fast time.
  kick(c, h, q, p): p - h/2*c*(V(x, y) + lambda*abs(q)^2)*q
  turnedQ(c, h, q, p): cos(angle(c, h))(q) + (A*sin(angle(c, h)))(p)
  turnedP(c, h, q, p): cos(angle(c, h))(p) - (sin(angle(c, h))/A)(q)
operators:
  A: multiplier(1/sqrt(1 + eps^2*k^2))
  angle(c, h): multiplier(h*(1 + c*k^2/(1 + sqrt(1 + eps^2*k^2))))
step: |
  q = u[n]
  p = eps^2*u_t[n]
  repeat where(M0 >= 1, N, 0):
    repeat N:
      p = kick(forth, micro, q, p)
      moved = turnedQ(forth, micro, q, p)
      p = kick(forth, micro, moved, turnedP(forth, micro, q, p))
      q = moved
    repeat where(M0 > 1, N, 0):
      p = kick(back, -micro, q, p)
      moved = turnedQ(back, -micro, q, p)
      p = kick(back, -micro, moved, turnedP(back, -micro, q, p))
      q = moved
  repeat last:
    p = kick(eps^2, short, q, p)
    moved = turnedQ(eps^2, short, q, p)
    p = kick(eps^2, short, moved, turnedP(eps^2, short, q, p))
    q = moved
  u[n+1] = q
  u_t[n+1] = p/eps^2
claims: { symplectic: true, symmetric: false, conserves: { charge: true } }
