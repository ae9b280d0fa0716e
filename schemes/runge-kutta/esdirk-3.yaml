description: The pair ESDIRK3(2)5L[2]SA
source: "Kennedy and Carpenter, Diagonally implicit Runge-Kutta methods for ordinary differential equations: a review (2016)"
family: runge-kutta
c: [0, 9/20, 9*(2 + sqrt(2))/40, 3/5, 1]
A:
  - []
  - [9/40, 9/40]
  - [9*(1 + sqrt(2))/80, 9*(1 + sqrt(2))/80, 9/40]
  - [(22 + 15*sqrt(2))/80/(1 + sqrt(2)), (22 + 15*sqrt(2))/80/(1 + sqrt(2)), -7/40/(1 + sqrt(2)), 9/40]
  - [
      (2398 + 1205*sqrt(2))/2835/(4 + 3*sqrt(2)),
      (2398 + 1205*sqrt(2))/2835/(4 + 3*sqrt(2)),
      -2374*(1 + 2*sqrt(2))/2835/(5 + 3*sqrt(2)),
      5827/7560,
      9/40,
    ]
b:
  [
    (2398 + 1205*sqrt(2))/2835/(4 + 3*sqrt(2)),
    (2398 + 1205*sqrt(2))/2835/(4 + 3*sqrt(2)),
    -2374*(1 + 2*sqrt(2))/2835/(5 + 3*sqrt(2)),
    5827/7560,
    9/40,
  ]
bhat:
  [
    (sqrt(2)*5547709 - 4800247)/16519545,
    (sqrt(2)*5547709 - 4800247)/16519545,
    11095418*(1 - sqrt(2))/16519545,
    30698249/44052120,
    49563/233080,
  ]
claims:
  order: 3
  embeddedOrder: 2
  stageOrder: 2
  aStable: true
  lStable: true
  symplectic: false
  stifflyAccurate: true
