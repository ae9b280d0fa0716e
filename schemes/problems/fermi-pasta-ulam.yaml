kind: problem
description: A chain of three stiff linear and four soft nonlinear springs, where u is a stiff spring's place and v its stretch
source: Hairer, Lubich and Wanner, Geometric Numerical Integration
parameters: { omega: 50 }
let:
  harmonic: (pu1^2 + pu2^2 + pu3^2 + pv1^2 + pv2^2 + pv3^2)/2 + omega^2*(v1^2 + v2^2 + v3^2)/2
  quartic: ((u1 - v1)^4 + (u2 - v2 - u1 - v1)^4 + (u3 - v3 - u2 - v2)^4 + (u3 + v3)^4)/4
hamiltonian: harmonic + quartic
positions: [u1, u2, u3, v1, v2, v3]
momenta: [pu1, pu2, pu3, pv1, pv2, pv3]
initial: { u1: 1, u2: 0, u3: 0, v1: 1/omega, v2: 0, v3: 0, pu1: 1, pu2: 0, pu3: 0, pv1: 1, pv2: 0, pv3: 0 }
parts:
  fast:
    hamiltonian: harmonic
    flow:
      u1: u1 + h*pu1
      u2: u2 + h*pu2
      u3: u3 + h*pu3
      v1: v1*cos(omega*h) + pv1*sin(omega*h)/omega
      v2: v2*cos(omega*h) + pv2*sin(omega*h)/omega
      v3: v3*cos(omega*h) + pv3*sin(omega*h)/omega
      pv1: pv1*cos(omega*h) - v1*omega*sin(omega*h)
      pv2: pv2*cos(omega*h) - v2*omega*sin(omega*h)
      pv3: pv3*cos(omega*h) - v3*omega*sin(omega*h)
  slow:
    hamiltonian: quartic
stiff: [fast]
