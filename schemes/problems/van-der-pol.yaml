kind: problem
description: The van der Pol oscillator, which is stiff for large mu
source: van der Pol, On relaxation-oscillations (1926)
parameters: { mu: 1 }
equations: |
  x_t = v
  v_t = mu * (1 - x^2) * v - x
initial: { x: 2, v: 0 }
