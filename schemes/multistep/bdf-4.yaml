description: The backward differentiation formula of four steps
source: Curtiss and Hirschfelder, Integration of stiff equations (1952)
family: multistep
alpha: [1/4, -4/3, 3, -4, 25/12]
beta: [0, 0, 0, 0, 1]
claims:
  order: 4
  zeroStable: true
  errorConstant: -1/5
  aStable: false
  stabilityAngle: 73.35
