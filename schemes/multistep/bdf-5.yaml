description: The backward differentiation formula of five steps
source: Curtiss and Hirschfelder, Integration of stiff equations (1952)
family: multistep
alpha: [-1/5, 5/4, -10/3, 5, -5, 137/60]
beta: [0, 0, 0, 0, 0, 1]
claims:
  order: 5
  zeroStable: true
  errorConstant: -1/6
  aStable: false
  stabilityAngle: 51.84
