description: The first-order resonance-based scheme, which for KdV is that of Hofmanová and Schratz
source: "Maierhofer and Schratz, Bridging the gap: symplecticity and low regularity in Runge-Kutta resonance-based schemes, Examples 3.2 and 3.8"
family: resonance
parameters: { galerkin: 1 }
A: [[]]
b: [1]
claims: { order: 1, explicit: true, symplectic: false, symmetric: false }
fuse: [kdv]
