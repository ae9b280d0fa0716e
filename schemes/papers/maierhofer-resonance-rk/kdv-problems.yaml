kind: problem
name: maierhofer-kdv-modes
description: KdV with data of few modes, 0 < |k| <= K
extends: kdv-split
parameters: { K: 7 }
grid: 24
initial: { u: "real(inverseFourier(where(abs(k - (K + 1)/2) < K/2, exp(i*k^2)/k^2, 0)))" }
---
kind: problem
name: maierhofer-kdv-rough
description: KdV with real random data of norm 0.1, whose modes up to K fall like |k|^-theta
source: "Maierhofer and Schratz, Bridging the gap: symplecticity and low regularity in Runge-Kutta resonance-based schemes, (81)"
extends: kdv-split
parameters: { K: 31, theta: 3 }
let:
  draw(n): 2*uniform(12345, floor(n + 1/2)) - 1
  shape: real(inverseFourier(where(abs(k - (K + 1)/2) < K/2, (draw(2*k - 1) + i*draw(2*k))/k^theta, 0)))
initial: { u: 0.1*shape/sqrt(mean(shape^2)) }
---
kind: problem
name: maierhofer-kdv-smooth
description: KdV with analytic data of norm 0.1
source: "Maierhofer and Schratz, Bridging the gap: symplecticity and low regularity in Runge-Kutta resonance-based schemes, (80)"
extends: kdv-split
let: { shape: cos(x)/(2 + sin(x)) }
initial: { u: 0.1*shape/sqrt(mean(shape^2)) }
---
kind: problem
name: maierhofer-kdv-complex
description: KdV with complex random data of norm 1 and mean 0, as the recipe gives them
source: "Maierhofer and Schratz, Bridging the gap: symplecticity and low regularity in Runge-Kutta resonance-based schemes, (81)"
extends: kdv
parameters: { K: 31, theta: 3 }
complex: [u]
let:
  place: where(k > 0, 2*k - 1, -2*k)
  draw(n): 2*uniform(12345, floor(n + 1/2)) - 1
  shape: inverseFourier(where(abs(abs(k) - (K + 1)/2) < K/2, (draw(2*place + 1) + i*draw(2*place + 2))/abs(k)^theta, 0))
initial: { u: shape/sqrt(mean(abs(shape)^2)) }
