description: The one-stage scheme u + dt F_p(c; u), followed by the linear flow, from which the map F_p can be read. It is consistent only if c^(p + 1) = p + 1
source: "Maierhofer and Schratz, Bridging the gap: symplecticity and low regularity in Runge-Kutta resonance-based schemes, (20) and (30)"
family: resonance
parameters: { galerkin: 1, power: 0, limit: 1 }
p: [power]
c: [limit]
A: [[]]
b: [1]
claims: { order: 1, explicit: true }
