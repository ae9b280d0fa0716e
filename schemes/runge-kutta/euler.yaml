description: The forward Euler method
source: Euler, Institutionum calculi integralis (1768)
family: runge-kutta
A:
  - []
b: [1]
claims:
  order: 1
  explicit: true
  realStabilityInterval: 2.0000
