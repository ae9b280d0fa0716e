description: Nyström's method of order 5, with four forces
source: Nyström, Über die numerische Integration von Differentialgleichungen (1925)
family: nystrom
c: [0, 1/5, 2/3, 1]
A:
  - []
  - [1/50]
  - [-1/27, 7/27]
  - [3/10, -2/35, 9/35]
bbar: [14/336, 100/336, 54/336, 0]
b: [14/336, 125/336, 162/336, 35/336]
claims: { order: 5, explicit: true, symplectic: false }
