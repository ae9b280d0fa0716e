description: The wave equation's propagator, taken in the spans of m Lanczos vectors from u and from u_t
source: Lambers, Explicit high-order time stepping based on componentwise application of asymptotic block Lanczos iteration (2012), where it serves for comparison
family: operator
equation: lambers-wave
parameters: { m: 4 }
let:
  C(l): cos(dt*sqrt(l))
  S(l): sin(dt*sqrt(l))/sqrt(l)
  LS(l): sin(dt*sqrt(l))*sqrt(l)
step: |
  u[n+1] = krylov(C, L, u[n], m) + krylov(S, L, u_t[n], m)
  u_t[n+1] = krylov(C, L, u_t[n], m) - krylov(LS, L, u[n], m)
claims: { order: 6, symmetric: false, symplectic: false, conserves: { energy: false } }
