description: Strang's splitting with Fourier collocation for the complex fractional sine-Gordon equation, in any dimension
source: Jia, Chi and Jiang, Improved uniform error bounds for long-time dynamics of the high-dimensional nonlinear space fractional sine-Gordon equation with weak nonlinearity
family: operator
equation: fractional-sine-gordon-complex
let:
  f(u): sin(eps*u)/eps - u
operators:
  d: multiplier(sqrt(1 + mu^alpha))
  forward: exp(i*dt/2*d)
  backward: exp(-i*dt/2*d)
start: |
  p[0] = u - i*inverse(d)(u_t)
  m[0] = u + i*inverse(d)(u_t)
step: |
  kick = i*dt*inverse(d)(f((forward(p[n]) + backward(m[n]))/2))
  p[n+1] = forward(forward(p[n]) + kick)
  m[n+1] = backward(backward(m[n]) - kick)
output: |
  u = (p[n] + m[n])/2
  u_t = i/2*d(p[n] - m[n])
claims: { order: 2, symmetric: true, transforms: 2 }
