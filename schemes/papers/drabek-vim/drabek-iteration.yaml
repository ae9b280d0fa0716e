kind: solver
description: Variational iteration for u_rr - u_tt + r u = 0 with u = exp(it) phi(r), with the multiplier cut after the power N
source: Drábek, Robinson and Gholizadeh Siahmazgi, On the convergence of the variational iteration method for Klein-Gordon problems with variable coefficients II
method: variational-iteration
parameters: { N: 4, n: 8, R: 2 }
equation: phi_rr + (r + 1)*phi = 0
linearPart: phi_rr + r*phi
initial: { phi: 1, phi_r: 0 }
domain: { r: [-R, R] }
grid: 40
multiplierDegree: N
iterations: n
degree: 150
