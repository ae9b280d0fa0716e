description: >-
  The theta scheme for Fourier-Galerkin equations, solved by plain iteration, which converges only if theta dt times
  the highest frequency is below 1. A grid of J nodes carries the modes up to N = J/ratio
source: Iwata and Takei, Numerical scheme based on the spectral method for calculating nonlinear hyperbolic evolution equations (2020), rebuilt from its prose
family: operator
equation: iwata-klein-gordon
parameters: { theta: 1/2, ratio: 4 }
operators:
  P: multiplier(where(abs(k)*L/(2*pi) < floor(Nx/ratio) + 1/2, 1, 0))
solver: fixed-point
start: |
  u[0] = P(u)
  u_t[0] = P(u_t)
step: |
  u[n+1] = u[n] + dt*((1 - theta)*u_t[n] + theta*u_t[n+1])
  u_t[n+1] = u_t[n] + dt*P((1 - theta)*u_tt[n] + theta*u_tt[n+1])
claims: { order: 2, symmetric: true, symplectic: false, conserves: { energy: false } }
