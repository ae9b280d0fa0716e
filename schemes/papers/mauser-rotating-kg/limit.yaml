kind: problem
name: rotating-limit
description: >-
  The coupled Schrödinger equations to which the rotating Klein-Gordon equation tends for small eps, in the turning frame.
  Its u is near exp(i t/eps^2) zp + exp(-i t/eps^2) conj(zm)
source: Mauser, Zhang and Zhao, On the rotating nonlinear Klein-Gordon equation, non-relativistic limit and numerical methods (2018)
parameters: { Omega: 1, lambda: 1/2 }
let:
  V(x, y): (x^2 + y^2)/2*exp(-x^2 - y^2)
  psi0: exp(-2*x^2 - 3/2*y^2)*(x + i*y)/(1 + x^2 + y^2)
  psi1: i*psi0
  Vt: V(x*cos(Omega*t) + y*sin(Omega*t), y*cos(Omega*t) - x*sin(Omega*t))
  b(z, other): (Vt + lambda*(abs(z)^2 + 2*abs(other)^2))/2
equations: |
  zp_t = i*(b(zp, zm)*zp - laplacian(zp)/2)
  zm_t = i*(b(zm, zp)*zm - laplacian(zm)/2)
domain: { x: [-8, 8], y: [-8, 8] }
boundary: periodic
space: fourier
grid: 64
initial: { zp: (psi0 - i*psi1)/2, zm: (conj(psi0) - i*conj(psi1))/2 }
parts:
  kinetic:
    equations: |
      zp_t = -i*laplacian(zp)/2
      zm_t = -i*laplacian(zm)/2
  phase:
    equations: |
      zp_t = i*b(zp, zm)*zp
      zm_t = i*b(zm, zp)*zm
    flow: { zp: "exp(i*h*b(zp, zm))*zp", zm: "exp(i*h*b(zm, zp))*zm" }
---
kind: problem
name: mauser-round-trap-limit
description: The limit of mauser-round-trap for small eps
extends: rotating-limit
parameters: { Omega: 1/2, lambda: 10 }
let:
  V(x, y): (x^2 + y^2)/2
  psi0: ((x + i*y)^4 - 1.32^4)*exp(-(x^2 + y^2)/2)
  psi1: psi0
---
kind: problem
name: rotating-bound-state
description: The gradient flow of the rotating limit model's energy, with both masses held at 1. It comes to rest at a bound state
parameters: { Omega: 1/2, lambda: 50 }
let:
  guess: (1 - Omega + Omega*(x - i*y))*exp(-(x^2 + y^2)/2)/sqrt(pi*((1 - Omega)^2 + Omega^2))
  b(z, other): ((x^2 + y^2)/2 + lambda*(abs(z)^2 + 2*abs(other)^2))/2
  # Unlike diff, these multipliers keep the highest mode, which fast rotation fills.
  angular(z): x*multiplier(i*ky)(z) - y*multiplier(i*kx)(z)
  G(z, other): b(z, other)*z - laplacian(z)/2 - i*Omega*angular(z)
  mu(z, other): integral(real(conj(z)*G(z, other)))
equations: |
  zp_t = mu(zp, zm)*zp - G(zp, zm)
  zm_t = mu(zm, zp)*zm - G(zm, zp)
domain: { x: [-8, 8], y: [-8, 8] }
boundary: periodic
space: fourier
grid: 64
initial: { zp: guess, zm: conj(guess) }
invariants:
  masses: integral(abs(zp)^2 + abs(zm)^2)
