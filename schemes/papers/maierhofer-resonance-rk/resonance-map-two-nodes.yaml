description: The one-stage scheme from which F_p can be read, with the kernel of NLS interpolated at both ends of the step
source: "Maierhofer and Schratz, Bridging the gap: symplecticity and low regularity in Runge-Kutta resonance-based schemes, (28) and (30)"
family: resonance
parameters: { galerkin: 1, power: 0, limit: 1 }
p: [power]
c: [limit]
A: [[]]
b: [1]
nodes: [0, 1]
claims: { order: 1, explicit: true }
