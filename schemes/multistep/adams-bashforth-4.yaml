description: The explicit Adams method of four steps
source: Bashforth and Adams, An attempt to test the theories of capillary action (1883)
family: multistep
alpha: [0, 0, 0, -1, 1]
beta: [-9/24, 37/24, -59/24, 55/24, 0]
claims:
  order: 4
  explicit: true
  zeroStable: true
  errorConstant: 251/720
  realStabilityInterval: 3/10
  aStable: false
