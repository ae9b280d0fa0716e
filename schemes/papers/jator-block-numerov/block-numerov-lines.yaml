description: The extended block Numerov method for a PDE whose force may depend on the velocity. One step is two intervals
source: Jator, Block unification scheme for elliptic, telegraph, and sine-Gordon partial differential equations (2015)
family: operator
equation: klein-gordon
let:
  h: dt/2
step: |
  u[n+1/2] = u[n] + h*u_t[n] - h^2*(-7*u_tt[n] - 6*u_tt[n+1/2] + u_tt[n+1])/24
  u[n+1] = 2*u[n+1/2] - u[n] + h^2*(u_tt[n] + 10*u_tt[n+1/2] + u_tt[n+1])/12
  u_t[n+1/2] = u_t[n] + h*(5*u_tt[n] + 8*u_tt[n+1/2] - u_tt[n+1])/12
  u_t[n+1] = u_t[n] + h*(u_tt[n] + 4*u_tt[n+1/2] + u_tt[n+1])/3
claims: { order: 4, spaceOrder: 2, symmetric: true, symplectic: false, cflLimit: sqrt(12/5) }
