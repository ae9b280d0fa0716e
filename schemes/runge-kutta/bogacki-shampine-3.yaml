description: The 3(2) pair of MATLAB's ode23, with its cubic Hermite interpolant
source: Bogacki and Shampine, A 3(2) pair of Runge-Kutta formulas (1989)
family: runge-kutta
A:
  - []
  - [1/2]
  - [0, 3/4]
  - [2/9, 1/3, 4/9]
b: [2/9, 1/3, 4/9, 0]
bhat: [7/24, 1/4, 1/3, 1/8]
dense:
  - theta - 4/3*theta^2 + 5/9*theta^3
  - theta^2 - 2/3*theta^3
  - 4/3*theta^2 - 8/9*theta^3
  - theta^3 - theta^2
claims:
  order: 3
  embeddedOrder: 2
  explicit: true
  realStabilityInterval: 2.5127
  fsal: true
  denseOrder: 3
