description: The explicit trapezoidal rule, with Euler's method as its estimate
source: Heun, Neue Methode zur approximativen Integration der Differentialgleichungen einer unabhängigen Veränderlichen (1900)
family: runge-kutta
A: [[], [1]]
b: [1/2, 1/2]
bhat: [1, 0]
claims: { order: 2, embeddedOrder: 1, explicit: true, fsal: false, sspCoefficient: 1 }
