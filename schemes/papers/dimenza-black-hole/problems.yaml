kind: problem
name: charged-klein-gordon
description: A charged Klein-Gordon field in given potentials between two mirrors, with v = u_t - i V u
let:
  V: 1 + cos(x)/2
  P: 1 + cos(2*x)/3
equations: |
  u_t = i*V*u + v
  v_t = i*V*v + u_xx - P*u
domain: { x: [0, pi] }
boundary: u_x = 0
initial: { u: cos(x), v: i*cos(2*x) + 1/2 }
invariants:
  energy: integral((abs(v)^2 + P*abs(u)^2 - real(conj(u)*laplacian(mirrored(u))))/2 + V*imag(conj(u)*v))
  charge: integral(imag(conj(u)*v))
phaseSpace: { form: "integral(wedge(u, v))" }
---
kind: problem
name: black-hole-nn
description: A charged field outside a Reissner-Nordström black hole, in the tortoise coordinate, between Neumann mirrors
extends: charged-klein-gordon
parameters: { M: 2.5, Q: 2, q: 1, m: 0.1, l: 0, left: -40, right: 40, x0: -20, alpha: 5, omega: 0 }
let:
  dF(r): 2*M/r^2 - 2*Q^2/r^3
  V: q*Q/r
  P: F*(l*(l + 1)/r^2 + dF(r)/r + m^2)
  inner: M - sqrt(M^2 - Q^2)
  outer: M + sqrt(M^2 - Q^2)
  # With r = outer + exp(s), no distance to a horizon is lost to rounding.
  tortoise(s): outer + exp(s) + s/dF(outer) + log(outer - inner + exp(s))/dF(inner)
fields: |
  s = 0
  repeat 64 as j:
    s = s + where(tortoise(s) < x, 256, -256)/2^j
  r = outer + exp(s)
  F = exp(s)*(r - inner)/r^2
domain: { x: [left, right] }
grid: 800
initial: { u: 0, v: exp(i*omega*x/alpha - ((x - x0)/alpha)^2) }
---
kind: problem
name: black-hole-dd
description: The same between Dirichlet mirrors
extends: black-hole-nn
boundary: dirichlet
---
kind: problem
name: black-hole-ns
description: A Neumann mirror near the hole, and an open far end
extends: black-hole-nn
boundary: { x: [u_x = 0, u_x = -v] }
---
kind: problem
name: black-hole-ds
description: A Dirichlet mirror near the hole, and an open far end
extends: black-hole-nn
boundary: { x: [dirichlet, u_x = -v] }
---
kind: problem
name: black-hole-sn
description: An open end at the hole, and a Neumann mirror outside
extends: black-hole-nn
boundary: { x: [u_x = v, u_x = 0] }
---
kind: problem
name: black-hole-sd
description: An open end at the hole, and a Dirichlet mirror outside
extends: black-hole-nn
boundary: { x: [u_x = v, dirichlet] }
---
kind: problem
name: de-sitter-hole-nn
description: A charged field between the event and cosmological horizons of a charged black hole, with Neumann mirrors
extends: black-hole-nn
parameters: { M: 3, Lambda: 1/324 }
let:
  dF(r): 2*M/r^2 - 2*Q^2/r^3 - 2*Lambda*r
  newton(r): r - (r^2 - 2*M*r + Q^2 - Lambda*r^4)/(2*r - 2*M - 4*Lambda*r^3)
  # r runs from r0 to rp as s runs over the line.
  above(s): (rp - r0)/(1 + exp(-s))
  tortoise(s): >-
    log(r0 - rn + above(s))/dF(rn) + log(r0 - rm + above(s))/dF(rm) + log(above(s))/dF(r0) + log(above(-s))/dF(rp)
fields: |
  rm = inner
  r0 = outer
  rp = 1/sqrt(Lambda)
  repeat 40:
    rm = newton(rm)
    r0 = newton(r0)
    rp = newton(rp)
  rn = -(rm + r0 + rp)
  s = 0
  repeat 64 as j:
    s = s + where(tortoise(s) < x, 256, -256)/2^j
  r = r0 + above(s)
  F = Lambda*(r - rn)*(r - rm)*above(s)*above(-s)/r^2
---
kind: problem
name: de-sitter-hole-dd
description: The same between Dirichlet mirrors
extends: de-sitter-hole-nn
boundary: dirichlet
---
kind: problem
name: exponential-growth
description: Exponential growth at the rate 1
equations: y_t = y
exact: { y: exp(t) }
