kind: problem
name: lotfi-two-kinks
description: Two sine-Gordon kinks that repel each other, between ends of zero slope
extends: klein-gordon
parameters: { c: 0.2 }
let: { gamma: 1/sqrt(1 - c^2) }
domain: { x: [-20, 20] }
boundary: u_x = 0
space: spectral-elements(4)
grid: 20
exact: { u: 4*atan(c*sinh(gamma*x)/cosh(gamma*c*t)) }
---
kind: problem
name: lotfi-kink-antikink
description: A sine-Gordon kink and antikink on the edge of binding
extends: klein-gordon
domain: { x: [-1, 1] }
boundary: dirichlet
space: spectral-elements(7)
grid: 30
exact: { u: 4*atan(t*sech(x)) }
---
kind: problem
name: lotfi-kink-antikink-flux
description: The same, with the exact slope at the ends
extends: lotfi-kink-antikink
boundary: neumann
exact: { u: 4*atan(t*sech(x)) }
---
kind: problem
name: lotfi-kink-antikink-free
description: The same, with zero slope at the ends, which its solution does not have
extends: lotfi-kink-antikink
boundary: u_x = 0
exact: { u: 4*atan(t*sech(x)) }
---
kind: problem
name: lotfi-breather
description: A sine-Gordon breather
extends: klein-gordon
parameters: { c: 0.5 }
let: { gamma: 1/sqrt(1 + c^2) }
domain: { x: [-10, 10] }
boundary: dirichlet
space: spectral-elements(7)
grid: 30
exact: { u: 4*atan(sin(gamma*c*t)*sech(gamma*x)/c) }
