description: A seven-stage method of order 6
source: Butcher, On Runge-Kutta processes of high order (1964)
family: runge-kutta
c: [0, 1/2 - 1/10*sqrt(5), 1/2 + 1/10*sqrt(5), 1/2 - 1/10*sqrt(5), 1/2 + 1/10*sqrt(5), 1/2 - 1/10*sqrt(5), 1]
A:
  - []
  - [1/2 - 1/10*sqrt(5)]
  - [-1/10*sqrt(5), 1/2 + 1/5*sqrt(5)]
  - [7/20*sqrt(5) - 3/4, 1/4*sqrt(5) - 1/4, 3/2 - 7/10*sqrt(5)]
  - [1/12 - 1/60*sqrt(5), 0, 1/6, 7/60*sqrt(5) + 1/4]
  - [1/60*sqrt(5) + 1/12, 0, 3/4 - 5/12*sqrt(5), 1/6, -1/2 + 3/10*sqrt(5)]
  - [1/6, 0, -55/12 + 25/12*sqrt(5), -7/12*sqrt(5) - 25/12, 5 - 2*sqrt(5), 5/2 + 1/2*sqrt(5)]
b: [1/12, 0, 0, 0, 5/12, 5/12, 1/12]
claims:
  order: 6
  explicit: true
  realStabilityInterval: 2.8656
