description: Krylov subspace spectral stepping for the wave equation by block Gaussian quadrature, with K blocks for each mode
source: Lambers, Explicit high-order time stepping based on componentwise application of asymptotic block Lanczos iteration (2012)
family: operator
equation: lambers-wave
parameters: { K: 2 }
nyquist: symmetric
let:
  component(f, w, e): real(mean(conj(e)*krylov(f, L, w, K, [e]))*e)
  C(l): cos(dt*sqrt(l))
  S(l): sin(dt*sqrt(l))/sqrt(l)
  LS(l): sin(dt*sqrt(l))*sqrt(l)
step: |
  w = 0
  v = 0
  repeat modes as j:
    e = harmonic(j)
    w = w + component(C, u[n], e) + component(S, u_t[n], e)
    v = v + component(C, u_t[n], e) - component(LS, u[n], e)
  u[n+1] = w
  u_t[n+1] = v
claims: { order: 6, symmetric: false, symplectic: false, conserves: { energy: false } }
