description: A diagonally implicit resonance-based scheme. Its last two stages are equal and cancel, so it is the midpoint rule
source: "Maierhofer and Schratz, Bridging the gap: symplecticity and low regularity in Runge-Kutta resonance-based schemes, Example 4.7"
family: resonance
parameters: { galerkin: 1 }
p: [0, 1, 1]
A:
  - [1/2]
  - [1, -1/2]
  - [1, -1, 1/2]
b: [1, -1, 1]
claims: { order: 2, symplectic: true, conserves: [mass] }
