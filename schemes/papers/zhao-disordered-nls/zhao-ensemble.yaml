kind: study
description: The errors of two integrators over an ensemble of rough random potentials, as a sweep. The paper prints no figures for these samples
source: Zhao, Numerical integrators for continuous disordered nonlinear Schrödinger equation (2020)
parameters: { samples: 20 }
runs:
  sample(s, j, n):
    scheme: s
    problem: disordered-nls-random
    set: { seed: 1000003*j, theta: 1/2, K: 64, gaussian: 1 }
    grid: 256
    until: 1
    steps: n
let:
  LRI: zhao-lri
  reference(j): sample(LRI, j, 2^14)
sweep:
  for:
    j: range(1, samples)
    scheme: [zhao-lri, zhao-strang]
    n: 2^range(4, 9)
  values:
    error: final(sample(scheme, j, n), sqrt(mean(abs(u - of(reference(j), u))^2)))
    massDrift: final(sample(scheme, j, n), mass)/first(sample(scheme, j, n), mass) - 1
