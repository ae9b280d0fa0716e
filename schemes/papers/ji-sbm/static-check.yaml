kind: problem
name: steady-diffusion
description: A steady state of the forced heat equation. One backward Euler step of 1/4 solves laplacian(u) - 4u = -9u
equations: u_t = laplacian(u) + f
manufactured: f
domain: { x: [-1, 1], y: [-1, 1] }
boundary: neumann
exact: { u: sin(x)*cos(2*y) }
