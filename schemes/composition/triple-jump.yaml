description: Three steps that raise order 2 to 4
source: Yoshida, Construction of higher order symplectic integrators (1990)
family: composition
base: strang
let: { w: 1/(2 - 2^(1/3)) }
weights: [w, 1 - 2*w, w]
claims: { order: 4, guaranteedOrder: 4, symplectic: true, symmetric: true }
