description: >-
  Krylov subspace spectral stepping for the heat equation by block Gaussian quadrature. Each Fourier mode takes K steps of block
  Lanczos from itself and the solution. They are carried out as defined, so a step costs O(N^2 log N)
source: Lambers, Explicit high-order time stepping based on componentwise application of asymptotic block Lanczos iteration (2012)
family: operator
equation: lambers-heat
parameters: { K: 2 }
nyquist: symmetric
let:
  component(f, w, e): real(mean(conj(e)*krylov(f, L, w, K, [e]))*e)
  decay(l): exp(-l*dt)
step: |
  w = 0
  repeat modes as j:
    w = w + component(decay, u[n], harmonic(j))
  u[n+1] = w
claims: { order: 3 }
