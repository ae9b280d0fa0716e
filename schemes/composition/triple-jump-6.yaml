description: A triple jump of triple jumps
source: Yoshida, Construction of higher order symplectic integrators (1990)
family: composition
base: triple-jump
let: { w: 1/(2 - 2^(1/5)) }
weights: [w, 1 - 2*w, w]
claims: { order: 6, guaranteedOrder: 6, symplectic: true, symmetric: true }
