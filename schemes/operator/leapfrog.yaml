description: The explicit three-level scheme, for any equation of second order in any space
source: Courant, Friedrichs and Lewy, Über die partiellen Differenzengleichungen der mathematischen Physik (1928)
family: operator
equation: klein-gordon
step: |
  u[n+1] = 2*u[n] - u[n-1] + dt^2 * u_tt[n]
fuse: [sine-gordon-2d]
claims: { order: 2, spaceOrder: 2, symplectic: true, symmetric: true, conserves: { energy: false } }
