kind: problem
name: lri2-torus-1d
description: The cubic Schrödinger equation with data of few modes, those with every |k_j| <= K
extends: cubic-nls
parameters: { K: 3 }
grid: 16
initial: { u: "inverseFourier(where(abs(kx) <= K, exp(i*(1 + kx + k^2))/(2*(1 + k^2)), 0))" }
---
kind: problem
name: lri2-torus-2d
description: The same in two dimensions
extends: lri2-torus-1d
domain: { x: [0, 2*pi], y: [0, 2*pi] }
initial: { u: "inverseFourier(where(max(abs(kx), abs(ky)) <= K, exp(i*(1 + kx + k^2))/(2*(1 + k^2)), 0))" }
---
kind: problem
name: lri2-torus-3d
description: The same in three dimensions
extends: lri2-torus-1d
domain: { x: [0, 2*pi], y: [0, 2*pi], z: [0, 2*pi] }
grid: 8
initial:
  u: inverseFourier(where(max(max(abs(kx), abs(ky)), abs(kz)) <= K, exp(i*(1 + kx + k^2))/(2*(1 + k^2)), 0))
---
kind: problem
name: lri2-rough
description: The cubic Schrödinger equation in two dimensions, with data that lie in H^s for s < q - 1
source: Ostermann, Wu and Yao, A second-order low-regularity integrator for the nonlinear Schrödinger equation (2022), (5.1)
extends: cubic-nls
parameters: { q: 4.5 }
domain: { x: [0, 2*pi], y: [0, 2*pi] }
grid: 64
initial: { u: inverseFourier((1 + i)*(1 + k)^(-q)) }
