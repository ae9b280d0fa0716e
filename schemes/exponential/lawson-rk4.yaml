description: The classical Runge-Kutta method with an integrating factor
source: Lawson, Generalized Runge-Kutta processes for stable systems with large Lipschitz constants (1967)
family: exponential
parameters: { galerkin: 0 }
lawson: rk4
claims: { order: 4, stiffOrder: 1 }
