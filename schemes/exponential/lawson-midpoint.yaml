description: The implicit midpoint rule with an integrating factor
source: Celledoni, Cohen and Owren, Symmetric exponential integrators with an application to the cubic Schrödinger equation (2008)
family: exponential
parameters: { galerkin: 0 }
lawson: implicit-midpoint
claims: { order: 2, stiffOrder: 1, symplectic: true, symmetric: true, conserves: [mass] }
