kind: problem
name: disk-wave
description: A standing wave on the unit disk, with its own values on the rim
parameters: { m: 0, lambda: 16.470630050878 }
let:
  f: besselJ(m, lambda*sqrt(x^2 + y^2)) * cos(m*atan2(y, x))
equations: u_tt = laplacian(u)
domain: { x: [-1, 1], y: [-1, 1] }
boundary: dirichlet
space: reduced-polar
exact: { u: f*cos(lambda*t) }
---
kind: problem
name: cylinder-wave
description: A standing wave in the unit cylinder
extends: disk-wave
domain: { x: [-1, 1], y: [-1, 1], z: [0, 1] }
grid: [32, 32, 16]
exact: { u: f*cos(2*pi*z)*cos(sqrt(lambda^2 + 4*pi^2)*t) }
