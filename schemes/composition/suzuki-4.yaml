description: Five steps that raise order 2 to 4 and never leave the interval
source: Suzuki, Fractal decomposition of exponential operators with applications to many-body theories and Monte Carlo simulations (1990)
family: composition
base: strang
let: { w: 1/(4 - 4^(1/3)) }
weights: [w, w, 1 - 4*w, w, w]
claims: { order: 4, guaranteedOrder: 4, symplectic: true, symmetric: true }
