description: The explicit three-level scheme, always started by Taylor's formula from the data
source: Courant, Friedrichs and Lewy, Über die partiellen Differenzengleichungen der mathematischen Physik (1928)
family: operator
equation: klein-gordon
start: |
  u[1] = u + dt*u_t + dt^2/2 * u_tt[0]
step: |
  u[n+1] = 2*u[n] - u[n-1] + dt^2 * u_tt[n]
claims: { order: 2, symmetric: true, symplectic: true }
