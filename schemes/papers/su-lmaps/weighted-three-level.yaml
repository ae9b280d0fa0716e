description: Three levels with the Laplacian averaged 1/4, 1/2, 1/4. With printedStart = 1 the boundary nodes start at rest
source: Su, Numerical solution of two-dimensional nonlinear sine-Gordon equation using localized method of approximate particular solutions (2019)
family: operator
equation: damped-sine-gordon-line
parameters: { printedStart: 0 }
start: |
  # The level before the first is u[1] - 2*dt*g.
  g = u_t * (1 - printedStart*onBoundary)
  2*(u[1] - u - dt*g)/dt^2 + beta*g = laplacian(u[1] + u - dt*g)/2 - psi*sin(u)
step: |
  (u[n+1] - 2*u[n] + u[n-1])/dt^2 + beta*(u[n+1] - u[n-1])/(2*dt) =
    laplacian(u[n+1] + 2*u[n] + u[n-1])/4 - psi*sin(u[n])
claims: { order: 2, symmetric: true, cflLimit: inf }
