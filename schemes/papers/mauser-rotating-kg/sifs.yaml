description: >-
  A semi-implicit scheme of three levels for the rotating Klein-Gordon equation on a disc, with Fourier modes in the angle
  and one tridiagonal solve for each mode. It needs steps of size eps^3
source: Mauser, Zhang and Zhao, On the rotating nonlinear Klein-Gordon equation, non-relativistic limit and numerical methods (2018)
family: operator
equation: rotating-klein-gordon-disc
let:
  # The fluxes through the pole and the wall vanish, so the mirror images beyond the ends have no weight.
  inner: where(jr > 0, 1 - dr/(2*r), 0)/dr^2
  outer: where(jr < Nr, 1 + dr/(2*r), 0)/dr^2
  L(y): stencil(r, [inner, -inner - outer, outer])(mirrored(y)) + ((eps*Omega*k)^2 - (k/r)^2 - 1/eps^2)*y
  F(u): fourier(-(V + lambda*abs(u)^2)*u)
start: |
  y = fourier(u)
  b = fourier(u_t)
  u[1] = inverseFourier(y + dt*b + dt^2/2*(2*i*Omega*k*b + (L(y) + F(u))/eps^2))
step: |
  old = fourier(u[n-1])
  eps^2*((new - 2*fourier(u[n]) + old)/dt^2 - i*Omega*k*(new - old)/dt) = (L(new) + L(old))/2 + F(u[n])
  u[n+1] = inverseFourier(new)
claims: { symmetric: true }
