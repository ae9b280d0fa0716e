description: A resonance-based scheme of order 2 with one implicit stage, which is not symplectic
source: "Maierhofer and Schratz, Bridging the gap: symplecticity and low regularity in Runge-Kutta resonance-based schemes, Example 3.10"
family: resonance
parameters: { galerkin: 1 }
p: [0, 1, 1]
A: [[], [], [1, -1, 1]]
b: [1, -1, 1]
claims: { order: 2, symplectic: false }
