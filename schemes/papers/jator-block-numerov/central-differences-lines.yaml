description: The standard three-level differences, written for u and its central difference u_t so that a step needs no history
source: Jator, Block unification scheme for elliptic, telegraph, and sine-Gordon partial differential equations (2015)
family: operator
equation: klein-gordon
step: |
  u[n+1] = u[n] + dt*u_t[n] + dt^2/2*u_tt[n]
  u_t[n+1] = u_t[n] + dt/2*(u_tt[n] + u_tt[n+1])
claims: { order: 2, spaceOrder: 2, symmetric: true, symplectic: true, cflLimit: 1 }
