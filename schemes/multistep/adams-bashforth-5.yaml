description: The explicit Adams method of five steps
source: Bashforth and Adams, An attempt to test the theories of capillary action (1883)
family: multistep
alpha: [0, 0, 0, 0, -1, 1]
beta: [251/720, -1274/720, 2616/720, -2774/720, 1901/720, 0]
claims:
  order: 5
  explicit: true
  zeroStable: true
  errorConstant: 95/288
  realStabilityInterval: 90/551
  aStable: false
