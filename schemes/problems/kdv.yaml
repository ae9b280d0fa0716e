kind: problem
description: The Korteweg-de Vries equation on the torus
equations: u_t = -u_xxx + diff(u^2, x)/2
domain: { x: [0, 2*pi] }
boundary: periodic
space: fourier
grid: 64
initial: { u: cos(x)/(2 + sin(x)) }
invariants:
  mass: integral(u)
  momentum: integral(u^2)
  energy: integral(u_x^2/2 + u^3/6)
phaseSpace:
  form: integral(wedge(u, antiderivative(x)(u)))
  # The form pairs the modes k and -k, so the mean and the highest mode of an even grid have no partner.
  projection: { u: "spectral(x)(antiderivative(x)(u))" }
parts:
  linear:
    equations: u_t = -u_xxx
  nonlinear:
    equations: u_t = diff(u^2, x)/2
stiff: [linear]
