description: The pair RKN4(3)4FM
source: Dormand, El-Mikkawy and Prince, Families of Runge-Kutta-Nystrom formulae (1987)
family: nystrom
c: [0, 1/4, 7/10, 1]
A:
  - []
  - [1/32]
  - [7/1000, 119/500]
  - [1/14, 8/27, 25/189]
bbar: [1/14, 8/27, 25/189, 0]
b: [1/14, 32/81, 250/567, 5/54]
bbarhat: [-7/150, 67/150, 3/20, -1/20]
bhat: [13/21, -20/27, 275/189, -1/3]
claims: { order: 4, embeddedOrder: 3, fsal: true, symplectic: false, stabilityLimit: 3.768, periodicityInterval: 0 }
