description: Strang splitting for the cubic Schrödinger equation, with Fourier collocation
source: Weideman and Herbst, Split-step methods for the solution of the nonlinear Schrödinger equation (1986)
family: operator
equation: cubic-nls
operators:
  E: multiplier(exp(-i * dt/2 * k^2))
step: |
  v = E(u[n])
  u[n+1] = E(exp(-i * dt * mu * abs(v)^2) * v)
claims:
  order: 2
  spaceOrder: inf
  symplectic: true
  symmetric: true
  conserves: { mass: true, energy: false }
  transforms: 2
