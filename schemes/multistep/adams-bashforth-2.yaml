description: The explicit Adams method of two steps
source: Bashforth and Adams, An attempt to test the theories of capillary action (1883)
family: multistep
alpha: [0, -1, 1]
beta: [-1/2, 3/2, 0]
claims:
  order: 2
  explicit: true
  zeroStable: true
  errorConstant: 5/12
  realStabilityInterval: 1
  aStable: false
