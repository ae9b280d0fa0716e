description: The exponential Euler method
source: Hochbruck and Ostermann, Explicit exponential Runge-Kutta methods for semilinear parabolic problems (2005)
family: exponential
parameters: { galerkin: 0 }
A: [[]]
b: ["phi(1, z)"]
claims: { order: 1, stiffOrder: 1 }
