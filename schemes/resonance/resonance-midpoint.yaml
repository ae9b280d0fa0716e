description: The resonance-based midpoint rule. It is symmetric on KdV, and on NLS only with gamma = 1/2
source: "Maierhofer and Schratz, Bridging the gap: symplecticity and low regularity in Runge-Kutta resonance-based schemes, Example 4.6"
family: resonance
parameters: { galerkin: 1, gamma: 0 }
A: [[1/2]]
b: [1]
nodes: [gamma]
claims: { order: 2, symplectic: true, conserves: [mass] }
fuse: [kdv]
