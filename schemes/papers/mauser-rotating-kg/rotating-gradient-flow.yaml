description: A normalised gradient flow to the bound states of the rotating limit model, with a stabilised implicit Laplacian
source: Mauser, Zhang and Zhao, On the rotating nonlinear Klein-Gordon equation, non-relativistic limit and numerical methods (2018), which only names the method
family: operator
equation: rotating-bound-state
let:
  normalised(z): z/sqrt(integral(abs(z)^2))
  smoothed(b): inverse(multiplier(1 + dt*((maximum(b) + minimum(b))/2 + k^2/2)))
  descended(z, other): normalised(z - dt*smoothed(b(z, other))(G(z, other) - mu(z, other)*z))
start: |
  zp[0] = normalised(zp)
  zm[0] = normalised(zm)
step: |
  zp[n+1] = descended(zp[n], zm[n])
  zm[n+1] = descended(zm[n], zp[n])
claims: { conserves: [masses] }
