kind: problem
name: maierhofer-nls-modes
description: The cubic Schrödinger equation with data of few modes, |k| <= K
extends: cubic-nls
parameters: { K: 7 }
grid: 32
initial: { u: "inverseFourier(where(abs(k) < K + 1/2, exp(i*(1 + k + k^2))/(2*(1 + k^2)), 0))" }
---
kind: problem
name: maierhofer-nls-rough
description: The cubic Schrödinger equation with random data of norm 1, whose modes up to K fall like |k|^-theta
source: "Maierhofer and Schratz, Bridging the gap: symplecticity and low regularity in Runge-Kutta resonance-based schemes, (81)"
extends: cubic-nls
parameters: { K: 127, theta: 2 }
grid: 256
let:
  # The modes are drawn in the order 0, 1, -1, 2, -2 and so on, the real part first.
  place: where(k > 0, 2*k - 1, -2*k)
  draw(n): 2*uniform(12345, floor(n + 1/2)) - 1
  shape: inverseFourier(where(abs(k) < K + 1/2, (draw(2*place + 1) + i*draw(2*place + 2))/max(1, abs(k))^theta, 0))
initial: { u: shape/sqrt(mean(abs(shape)^2)) }
---
kind: problem
name: maierhofer-nls-smooth
description: The cubic Schrödinger equation with analytic data of norm 1
source: "Maierhofer and Schratz, Bridging the gap: symplecticity and low regularity in Runge-Kutta resonance-based schemes, (80)"
extends: cubic-nls
let: { shape: cos(x)/(2 + sin(x)) }
initial: { u: shape/sqrt(mean(shape^2)) }
