description: The explicit Adams method of three steps
source: Bashforth and Adams, An attempt to test the theories of capillary action (1883)
family: multistep
alpha: [0, 0, -1, 1]
beta: [5/12, -16/12, 23/12, 0]
claims:
  order: 3
  explicit: true
  zeroStable: true
  errorConstant: 3/8
  realStabilityInterval: 6/11
  aStable: false
