description: The resonance-based tableau on the two Gauss points with the kernel A + B - 1, which limits its order on NLS to 2
source: "Maierhofer and Schratz, Bridging the gap: symplecticity and low regularity in Runge-Kutta resonance-based schemes"
family: resonance
equation: maierhofer-nls-modes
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
claims: { order: 2, symplectic: true, conserves: [mass] }
