description: The Radau IA method of three stages
source: Ehle, On Padé approximations to the exponential function and A-stable methods for the numerical solution of initial value problems (1969)
family: runge-kutta
c: [0, 3/5 - sqrt(6)/10, 3/5 + sqrt(6)/10]
A:
  - [1/9, (-1 - sqrt(6))/18, (-1 + sqrt(6))/18]
  - [1/9, 11/45 + 7*sqrt(6)/360, 11/45 - 43*sqrt(6)/360]
  - [1/9, 11/45 + 43*sqrt(6)/360, 11/45 - 7*sqrt(6)/360]
b: [1/9, 4/9 + sqrt(6)/36, 4/9 - sqrt(6)/36]
claims:
  order: 5
  stageOrder: 2
  aStable: true
  lStable: true
  symplectic: false
  algebraicallyStable: true
