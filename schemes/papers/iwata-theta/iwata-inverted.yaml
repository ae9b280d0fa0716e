description: >-
  The theta scheme for Fourier-Galerkin equations, solved by an iteration with the linear part inverted, so that the
  number of modes sets no limit on the step. A grid of J nodes carries the modes up to N = J/ratio
source: Iwata and Takei, Numerical scheme based on the spectral method for calculating nonlinear hyperbolic evolution equations (2020), with an iteration of our own
family: operator
equation: iwata-klein-gordon
parameters: { theta: 1/2, ratio: 4 }
let:
  h: theta*dt
  G(u): -beta*P(F(u))
operators:
  P: multiplier(where(abs(k)*L/(2*pi) < floor(Nx/ratio) + 1/2, 1, 0))
  K: multiplier(-alpha*k^2)
start: |
  u[0] = P(u)
  u_t[0] = P(u_t)
step: |
  ru = u[n] + (dt - h)*u_t[n]
  rv = u_t[n] + (dt - h)*(G(u[n]) - K(u[n]))
  u[n+1] + h^2*K(u[n+1]) = ru + h*rv + h^2*G(u[n+1])
  u_t[n+1] = rv + h*(G(u[n+1]) - K(u[n+1]))
claims: { order: 2, symmetric: true, symplectic: false, conserves: { energy: false } }
