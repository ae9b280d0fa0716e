description: An exponential integrator for the rotating Klein-Gordon equation with any potential, of order 1 uniformly in eps
source: Mauser, Zhang and Zhao, On the rotating nonlinear Klein-Gordon equation, non-relativistic limit and numerical methods (2018), (3.20)
family: operator
equation: rotating-klein-gordon
let:
  D: k^2/(1 + sqrt(1 + eps^2*k^2))
  fast: exp(i*t/eps^2)
  advanced(p, q): >-
    E(p) + fast^2*C(2)(lambda*p^2*q) + C(0)((lambda*(abs(p)^2 + 2*abs(q)^2) + 4*Vt)*p)
    + conj(fast)^2*C(-2)((lambda*(abs(q)^2 + 2*abs(p)^2) + 4*Vt)*conj(q)) + conj(fast)^4*C(-4)(lambda*conj(p*q^2))
operators:
  A: multiplier(1/sqrt(1 + eps^2*k^2))
  E: multiplier(exp(i*dt*D))
  C(j): i*dt/8*A*E*multiplier(phi(1, i*dt*(j/eps^2 - D)))
start: |
  plus[0] = (u - i*eps^2*A(u_t))/fast
  minus[0] = (conj(u) - i*eps^2*A(conj(u_t)))/fast
step: |
  plus[n+1] = advanced(plus[n], minus[n])
  minus[n+1] = advanced(minus[n], plus[n])
output: |
  u = (fast*plus[n] + conj(fast*minus[n]))/2
  u_t = i/(2*eps^2)*inverse(A)(fast*plus[n] - conj(fast*minus[n]))
claims: { order: 1, symmetric: false, conserves: { charge: false } }
