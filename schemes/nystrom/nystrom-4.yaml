description: Nyström's method of order 4, with three forces
source: Nyström, Über die numerische Integration von Differentialgleichungen (1925)
family: nystrom
c: [0, 1/2, 1]
A: [[], [1/8], [0, 1/2]]
bbar: [1/6, 1/3, 0]
b: [1/6, 2/3, 1/6]
claims: { order: 4, explicit: true, fsal: false, symplectic: false, symmetric: false, periodicityInterval: 0 }
