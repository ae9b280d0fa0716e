description: Kutta's method of order 3
source: Kutta, Beitrag zur näherungsweisen Integration totaler Differentialgleichungen (1901)
family: runge-kutta
A: [[], [1/2], [-1, 2]]
b: [1/6, 2/3, 1/6]
claims: { order: 3, explicit: true, imaginaryStabilityInterval: sqrt(3) }
