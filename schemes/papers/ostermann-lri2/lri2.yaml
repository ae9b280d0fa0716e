description: >-
  An explicit low-regularity integrator of order 2 for the cubic Schrödinger equation in any dimension.
  The paper's lambda is -mu. With quintic = 0 the term in abs(u)^4 is left out, and the order is 1
source: Ostermann, Wu and Yao, A second-order low-regularity integrator for the nonlinear Schrödinger equation (2022), (1.6)
family: operator
equation: cubic-nls
parameters: { quintic: 1 }
let:
  z: 2*i*dt*k^2
operators:
  E: multiplier(exp(-i*dt*k^2))
  Phi: multiplier(phi(1, z))
  # The paper's psi(z) = (e^z - 1 - z e^z)/z^2, in a form that does not cancel near 0.
  Psi: multiplier(phi(2, z) - phi(1, z))
step: |
  A = (Phi + Psi)(conj(u[n])) * u[n]^2
  B = E(Psi(conj(u[n]))) * E(u[n])^2
  u[n+1] = E(u[n] - i*mu*dt*A - quintic*(mu*dt)^2/2 * abs(u[n])^4 * u[n]) + i*mu*dt*B
claims: { order: 2, symplectic: false, symmetric: false, conserves: { mass: false }, transforms: 7 }
