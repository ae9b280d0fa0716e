description: Newmark's average acceleration method, for any equation of second order in any space
source: Newmark, A method of computation for structural dynamics (1959)
family: operator
equation: klein-gordon
step: |
  u[n+1] = u[n] + dt*u_t[n] + dt^2/4*(u_tt[n] + u_tt[n+1])
  u_t[n+1] = 2*(u[n+1] - u[n])/dt - u_t[n]
claims: { order: 2, symmetric: true, cflLimit: inf }
