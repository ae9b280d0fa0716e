description: The backward differentiation formula of one step
source: Curtiss and Hirschfelder, Integration of stiff equations (1952)
family: multistep
alpha: [-1, 1]
beta: [0, 1]
claims:
  order: 1
  zeroStable: true
  errorConstant: -1/2
  aStable: true
  stabilityAngle: 90
