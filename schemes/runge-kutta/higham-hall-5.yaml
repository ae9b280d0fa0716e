description: A 5(4) pair whose step-size control is stable
source: Higham and Hall, Embedded Runge-Kutta formulae with stable equilibrium states (1990)
family: runge-kutta
A:
  - []
  - [2/9]
  - [1/12, 1/4]
  - [1/8, 0, 3/8]
  - [91/500, -27/100, 78/125, 8/125]
  - [-11/20, 27/20, 12/5, -36/5, 5]
  - [1/12, 0, 27/32, -4/3, 125/96, 5/48]
b: [1/12, 0, 27/32, -4/3, 125/96, 5/48, 0]
bhat: [2/15, 0, 27/80, -2/15, 25/48, 1/24, 1/10]
claims:
  order: 5
  embeddedOrder: 4
  explicit: true
  realStabilityInterval: 4.3950
  fsal: true
