kind: problem
description: >-
  The Korteweg-de Vries equation for splittings. Its nonlinear part has no exact flow, so `substeps` steps of the classical
  Runge-Kutta method stand in for it, and a splitting keeps its order and structure only up to their error.
  With galerkin = 1 the substeps are free of aliasing.
extends: kdv
parameters: { substeps: 8, galerkin: 0 }
let:
  P: where(galerkin == 0, 1, 0)*identity + where(galerkin == 0, 0, 1)*dealias(2)
  burgers(v): P(diff(P(v)^2, x))/2
parts:
  linear:
    equations: u_t = -u_xxx
  nonlinear:
    equations: u_t = diff(u^2, x)/2
    flow: |
      s = h/substeps
      repeat substeps:
        k1 = burgers(u)
        k2 = burgers(u + s/2*k1)
        k3 = burgers(u + s/2*k2)
        k4 = burgers(u + s*k3)
        u = u + s/6*(k1 + 2*k2 + 2*k3 + k4)
