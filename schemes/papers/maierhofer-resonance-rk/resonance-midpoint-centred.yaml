description: The resonance-based midpoint rule with the kernel of NLS interpolated at the middle of the step, which makes it symmetric
source: "Maierhofer and Schratz, Bridging the gap: symplecticity and low regularity in Runge-Kutta resonance-based schemes, Example 4.6 with (28)"
family: resonance
parameters: { galerkin: 1 }
A: [[1/2]]
b: [1]
nodes: [1/2]
claims: { order: 2, symplectic: true, symmetric: true, conserves: [mass] }
