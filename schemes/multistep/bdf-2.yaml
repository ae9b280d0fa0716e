description: The backward differentiation formula of two steps
source: Curtiss and Hirschfelder, Integration of stiff equations (1952)
family: multistep
alpha: [1/2, -2, 3/2]
beta: [0, 0, 1]
claims:
  order: 2
  zeroStable: true
  errorConstant: -1/3
  aStable: true
  stabilityAngle: 90
