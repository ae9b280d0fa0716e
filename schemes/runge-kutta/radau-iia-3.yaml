description: The Radau IIA method of three stages, as in RADAU5
source: Ehle, On Padé approximations to the exponential function and A-stable methods for the numerical solution of initial value problems (1969)
family: runge-kutta
A:
  - [11/45 - 7*sqrt(6)/360, 37/225 - 169*sqrt(6)/1800, -2/225 + sqrt(6)/75]
  - [37/225 + 169*sqrt(6)/1800, 7*sqrt(6)/360 + 11/45, -sqrt(6)/75 - 2/225]
  - [4/9 - sqrt(6)/36, sqrt(6)/36 + 4/9, 1/9]
b: [4/9 - sqrt(6)/36, sqrt(6)/36 + 4/9, 1/9]
claims:
  order: 5
  stageOrder: 3
  aStable: true
  lStable: true
  symplectic: false
  stifflyAccurate: true
  algebraicallyStable: true
