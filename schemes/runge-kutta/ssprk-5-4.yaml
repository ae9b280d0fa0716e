description: A strong-stability-preserving method of five stages and order 4
source: Spiteri and Ruuth, A new class of optimal high-order strong-stability-preserving time discretization methods (2002)
family: runge-kutta
A:
  - []
  - [0.39175222686925376]
  - [0.217669096357835, 0.3684105927090668]
  - [0.08269208668309358, 0.13995850210742639, 0.2518917743719608]
  - [0.0679662835740484, 0.11503469845366841, 0.20703489877293657, 0.5449747502951395]
b: [0.14681187615787594, 0.24848290939131726, 0.10425883027948123, 0.2744389010484807, 0.22600748312284488]
claims:
  order: 4
  explicit: true
  realStabilityInterval: 5.3315
  sspCoefficient: 1.5065
