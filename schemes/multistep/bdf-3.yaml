description: The backward differentiation formula of three steps
source: Curtiss and Hirschfelder, Integration of stiff equations (1952)
family: multistep
alpha: [-1/3, 3/2, -3, 11/6]
beta: [0, 0, 0, 1]
claims:
  order: 3
  zeroStable: true
  errorConstant: -1/4
  aStable: false
  stabilityAngle: 86.03
