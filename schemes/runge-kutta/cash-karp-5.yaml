description: The Cash-Karp 5(4) pair
source: Cash and Karp, A variable order Runge-Kutta method for initial value problems with rapidly varying right-hand sides (1990)
family: runge-kutta
A:
  - []
  - [1/5]
  - [3/40, 9/40]
  - [3/10, -9/10, 6/5]
  - [-11/54, 5/2, -70/27, 35/27]
  - [1631/55296, 175/512, 575/13824, 44275/110592, 253/4096]
b: [37/378, 0, 250/621, 125/594, 0, 512/1771]
bhat: [2825/27648, 0, 18575/48384, 13525/55296, 277/14336, 1/4]
claims:
  order: 5
  embeddedOrder: 4
  explicit: true
  realStabilityInterval: 3.7344
