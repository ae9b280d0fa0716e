description: An L-stable method of order 2 with two stages
source: Verwer, Spee, Blom and Hundsdorfer, A second-order Rosenbrock method applied to photochemical dispersion problems (1999)
family: rosenbrock
gamma: 1 + sqrt(2)/2
A: [[], [1]]
G: [[], [-2 - sqrt(2)]]
b: [1/2, 1/2]
bhat: [1, 0]
claims: { order: 2, embeddedOrder: 1, lStable: true }
