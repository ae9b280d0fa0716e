description: The exponential of the heat equation's operator, taken in the span of m Lanczos vectors
source: Lambers, Explicit high-order time stepping based on componentwise application of asymptotic block Lanczos iteration (2012), where it serves for comparison
family: operator
equation: lambers-heat
parameters: { m: 4 }
let:
  decay(l): exp(-l*dt)
step: |
  u[n+1] = krylov(decay, L, u[n], m)
claims: { order: 3, symmetric: false }
