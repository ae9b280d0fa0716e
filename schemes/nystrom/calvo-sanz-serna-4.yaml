description: A symplectic method of order 4 with four forces a step and small error constants
source: Calvo and Sanz-Serna, The development of variable-step symplectic integrators, with application to the two-body problem (1993)
family: nystrom
let:
  c2: 0.205177661542286386
  c3: 0.608198943146500973
  c4: 0.487278066807586965
  b1: 0.061758858135626325
  b2: 0.338978026553643355
  b3: 0.614791307175577566
  b4: -0.140548014659373380
  b5: 0.125019822794526133
c: [0, c2, c3, c4, 1]
A:
  - []
  - [b1*c2]
  - [b1*c3, b2*(c3 - c2)]
  - [b1*c4, b2*(c4 - c2), b3*(c4 - c3)]
  - [b1, b2*(1 - c2), b3*(1 - c3), b4*(1 - c4)]
b: [b1, b2, b3, b4, b5]
claims:
  order: 4
  fsal: true
  symplectic: true
  symmetric: false
  conserves: [linear, quadratic]
  stabilityLimit: 3.056
  dissipationOrder: inf
