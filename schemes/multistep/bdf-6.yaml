description: The backward differentiation formula of six steps
source: Curtiss and Hirschfelder, Integration of stiff equations (1952)
family: multistep
alpha: [1/6, -6/5, 15/4, -20/3, 15/2, -6, 49/20]
beta: [0, 0, 0, 0, 0, 0, 1]
claims:
  order: 6
  zeroStable: true
  errorConstant: -1/7
  aStable: false
  stabilityAngle: 17.84
