kind: problem
description: The cubic nonlinear Schrödinger equation on the torus, which defocuses for mu > 0
parameters: { mu: 1 }
equations: i*u_t = -laplacian(u) + mu*abs(u)^2*u
domain: { x: [0, 2*pi] }
boundary: periodic
space: fourier
initial: { u: cos(x)/(2 + sin(x)) }
invariants:
  mass: integral(abs(u)^2)
  energy: integral(-real(conj(u)*laplacian(u)) + mu/2*abs(u)^4)
parts:
  linear:
    equations: i*u_t = -laplacian(u)
  nonlinear:
    equations: i*u_t = mu*abs(u)^2*u
    flow: { u: exp(-i*h*mu*abs(u)^2)*u }
stiff: [linear]
