description: The leapfrog method, with the momenta half a step ahead of the positions
source: Murai and Koto, Staggered Runge-Kutta schemes for semilinear wave equations (2011)
family: staggered
parameters: { staggeredData: 0 }
A: [[0]]
B: [[0]]
d: [1]
start: rk4
staggeredData: staggeredData
claims: { order: 2, stageConditions: true, symplectic: true, stabilityLimit: 2, dissipationOrder: inf }
