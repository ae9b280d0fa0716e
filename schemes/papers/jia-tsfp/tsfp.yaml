description: Strang's splitting with Fourier collocation for the real fractional sine-Gordon equation, in any dimension
source: Jia, Chi and Jiang, Improved uniform error bounds for long-time dynamics of the high-dimensional nonlinear space fractional sine-Gordon equation with weak nonlinearity
family: operator
equation: fractional-sine-gordon
let:
  f(u): sin(eps*u)/eps - u
operators:
  d: multiplier(sqrt(1 + mu^alpha))
  half: exp(i*dt/2*d)
start: |
  p[0] = u - i*inverse(d)(u_t)
step: |
  w = half(p[n])
  p[n+1] = half(w + inverse(d)(i*dt*f(real(w))))
output: |
  u = real(p[n])
  u_t = -imag(d(p[n]))
symplecticForm: integral(wedge(real(p[n]), -imag(d(p[n]))))
claims: { order: 2, symmetric: true, symplectic: true, conserves: { energy: false }, transforms: 2 }
