description: A semi-implicit difference scheme on three levels, with Fourier collocation. Its form and its first step are rebuilt
source: Zhao, Numerical integrators for continuous disordered nonlinear Schrödinger equation (2020), (2.2)
family: operator
equation: disordered-nls
let:
  W(v): (xi + lambda*abs(v)^2)*v
start: |
  i*(u[1] - u)/dt = -laplacian(u[1]) + W(u)
step: |
  i*(u[n+1] - u[n-1])/(2*dt) = -laplacian(u[n+1] + u[n-1])/2 + W(u[n])
claims: { order: 2, symmetric: true, conserves: { mass: false } }
