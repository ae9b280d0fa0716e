description: >-
  The resonance-based midpoint rule for NLS under collocation, with the conjugate taken before the antiderivative.
  That flips a sign in the highest mode, and the structure is lost
source: "Maierhofer and Schratz, Bridging the gap: symplecticity and low regularity in Runge-Kutta resonance-based schemes, (44)"
family: operator
equation: maierhofer-nls-modes
operators:
  E: multiplier(exp(-i*dt*k^2))
  Back: multiplier(exp(i*dt*k^2))
  I: antiderivative(x)
let:
  outer(v): i/2*I(Back(Back(I(conj(v)))*E(v^2)) - I(conj(v))*v^2) + dt*(conj(mean(v))*(v^2 - mean(v^2)) + mean(abs(v)^2*v))
  inner(v): i/2*(Back(E(I(v))^2) - I(v)^2) + dt*(2*v - mean(v))*mean(v)
step: |
  v = u[n] - i*mu/2*(outer(v) + conj(v)*(inner(v) - dt*v^2))
  u[n+1] = E(2*v - u[n])
claims: { symplectic: false, conserves: { mass: false } }
