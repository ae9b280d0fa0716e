description: Collocation with cubic B-splines and staggered leapfrog steps. One step is the paper's cycle of 2 dt
source: Zaki, Gardner and Gardner, Numerical simulations of Klein-Gordon solitary-wave interactions (1997)
family: operator
equation: phi-four
operators:
  # A spline's values and second derivatives at the knots, from its coefficients, which are mirrored at the ends.
  A(c): stencil(x, [1, 4, 1])(mirrored(c))
  B(c): 6*stencil(x, [1, -2, 1])(mirrored(c))/dx^2
  force(c): B(c) - g(A(c))
start: |
  A(c[0]) = u
  A(w[1/2]) = solution(u_t, dt/2)
step: |
  c[n+1] = c[n] + dt*w[n+1/2]
  A(w[n+3/2]) = A(w[n+1/2]) + dt*force(c[n+1])
output: |
  u = A(c[n])
  u_t = A(w[n+1/2]) - dt/2*force(c[n])     # the mean of the two nearest levels
claims: { order: 2, spaceOrder: 2, symplectic: true, symmetric: true, cflLimit: 1/sqrt(3) }
