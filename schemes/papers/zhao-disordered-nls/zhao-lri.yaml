description: >-
  An explicit low-regularity integrator for the Schrödinger equation with a rough potential, in one dimension. Its formulas
  were derived again from the paper's prose, and the sine filter is our choice. With filter = 0 the derivative is unfiltered
source: Zhao, Numerical integrators for continuous disordered nonlinear Schrödinger equation (2020), (3.20)
family: operator
equation: disordered-nls
parameters: { filter: 1 }
operators:
  E: multiplier(exp(-i*dt*k^2))
  Back: multiplier(exp(i*dt*k^2))
  I: antiderivative(x)
  S: multiplier(i*where(filter == 0, k, sin(dt*k)/dt))
let:
  z: i*dt*k^2
  xi1: multiplier(dt*phi(1, z))(xi)
  xi2: multiplier(2*dt^2*k*(phi(1, z) - phi(2, z)))(xi)
  # The integrals over a step of the cubic term with the phases -2 k1 k and 2 k2 k3.
  J1(v): i/2*I(Back(conj(E(I(v)))*E(v^2)) - conj(I(v))*v^2) + dt*(conj(mean(v))*(v^2 - mean(v^2)) + mean(abs(v)^2*v))
  J2(v): (i/2*(Back(E(I(v))^2) - I(v)^2) + dt*mean(v)*(2*v - mean(v)))*conj(v)
step: |
  v = u[n]
  P = -i*(xi1*v + xi2*S(v)) - dt^2*xi*(xi/2 + lambda*abs(v)^2)*v
  u[n+1] = E(exp(i*dt*lambda*abs(v)^2)*v - i*lambda*(J1(v) + J2(v)) + P)
claims: { symplectic: false, symmetric: false, conserves: { mass: false } }
