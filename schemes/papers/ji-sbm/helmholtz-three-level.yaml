description: Three levels with the Laplacian averaged in thirds, as one modified Helmholtz problem in each step
source: Ji, Meshless singular boundary method for nonlinear sine-Gordon equation (2018)
family: operator
equation: damped-sine-gordon-line
let:
  lambda: 3/dt^2 + 3*beta/(2*dt)
start: |
  # W is the Laplacian of u, which each solve gives without a derivative being taken.
  W[0] = laplacian(initial(u))
  b = dt*laplacian(initial(u_t)) - W[0]/2 - 3/dt^2*u - (3/dt - 3*beta/2)*u_t + 3/2*psi*sin(u)
  laplacian(u[1]) - 3/dt^2*u[1] = b
  W[1] = 3/dt^2*u[1] + b
step: |
  b = -W[n] - W[n-1] - 6/dt^2*u[n] + (3/dt^2 - 3*beta/(2*dt))*u[n-1] + 3*psi*sin(u[n])
  laplacian(u[n+1]) - lambda*u[n+1] = b
  W[n+1] = lambda*u[n+1] + b
output: |
  u_t = (u[n] - u[n-1])/dt + dt/2*(W[n] - psi*sin(u[n]) - beta*(u[n] - u[n-1])/dt)
