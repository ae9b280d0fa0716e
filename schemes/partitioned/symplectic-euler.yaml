description: The symplectic Euler method, with the momenta updated first
source: de Vogelaere, Methods of integration which preserve the contact transformation property of the Hamilton equations (1956)
family: partitioned
parts:
  q: { A: [[0]], b: [1] }
  p: { A: [[1]], b: [1] }
claims:
  order: 1
  separableOrder: 1
  explicit: false
  separableExplicit: true
  symplectic: true
  symmetric: false
  conserves: [linear, quadratic]
  stabilityLimit: 2
