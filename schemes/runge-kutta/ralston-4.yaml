description: The four-stage method of least error bound
source: Ralston, Runge-Kutta methods with minimum error bounds (1962)
family: runge-kutta
c: [0, 4/10, (14 - 3*(sqrt(5)))/16, 1]
A:
  - []
  - [4/10]
  - [(-2889 + 1428*(sqrt(5)))/1024, (3785 - 1620*(sqrt(5)))/1024]
  - [(-3365 + 2094*(sqrt(5)))/6040, (-975 - 3046*(sqrt(5)))/2552, (467040 + 203968*(sqrt(5)))/240845]
b:
  [(263 + 24*(sqrt(5)))/1812, (125 - 1000*(sqrt(5)))/3828, 1024*(3346 + 1623*(sqrt(5)))/5924787, (30 - 4*(sqrt(5)))/123]
claims:
  order: 4
  explicit: true
  realStabilityInterval: 2.7853
