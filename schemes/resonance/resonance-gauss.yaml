description: A symplectic resonance-based scheme of order 4 on the two Gauss points. The paper has the class, but not this tableau
source: "Maierhofer and Schratz, Bridging the gap: symplecticity and low regularity in Runge-Kutta resonance-based schemes"
family: resonance
parameters: { galerkin: 1 }
let:
  s: sqrt(3)
  b1: (1 + s)/2
  b3: (1 - s)/2
  above: 1/2 - s/3
  below: 1/2 + s/3
p: [0, 1, 0, 1]
A:
  - [b1/2, -s/2, above*b3, above*s]
  - [b1/2, -s/2, above*b3, above*s]
  - [below*b1, -below*s, b3/2, s/2]
  - [below*b1, -below*s, b3/2, s/2]
b: [b1, -s, b3, s]
nodes: [1/2 - s/6, 1/2 + s/6]
claims: { order: 4, symplectic: true, symmetric: true, conserves: [mass] }
