description: Fehlberg's 4(5) pair, advancing with order 5
source: Fehlberg, Low-order classical Runge-Kutta formulas with stepsize control and their application to some heat transfer problems (1969)
family: runge-kutta
A:
  - []
  - [1/4]
  - [3/32, 9/32]
  - [1932/2197, -7200/2197, 7296/2197]
  - [439/216, -8, 3680/513, -845/4104]
  - [-8/27, 2, -3544/2565, 1859/4104, -11/40]
b: [16/135, 0, 6656/12825, 28561/56430, -9/50, 2/55]
bhat: [25/216, 0, 1408/2565, 2197/4104, -1/5, 0]
claims:
  order: 5
  embeddedOrder: 4
  explicit: true
  realStabilityInterval: 3.6777
