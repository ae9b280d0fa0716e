description: The explicit midpoint rule
source: Runge, Über die numerische Auflösung von Differentialgleichungen (1895)
family: runge-kutta
A: [[], [1/2]]
b: [0, 1]
claims: { order: 2, explicit: true, symplectic: false, realStabilityInterval: 2, sspCoefficient: 0 }
