kind: study
description: Moving least squares Galerkin with Newmark steps for nonlinear Klein-Gordon equations
source: Huang, Zou and Zhang, Numerical approximation of nonlinear Klein-Gordon equation using an element-free approach (2015)
runs:
  linear(N, d, k):
    {
      scheme: average-acceleration,
      problem: huang-linear-profile,
      space: "least-squares({d})",
      grid: N - 1,
      dt: k,
      until: 10,
    }
  cubic(N, k): { scheme: average-acceleration, problem: huang-cubic-profile, grid: N - 1, dt: k, until: 1 }
  tangent(N): { scheme: average-acceleration, problem: huang-tangent-wave, grid: N - 1, dt: 0.1, until: 2 }
  weak(flux):
    scheme: average-acceleration
    problem: huang-linear-profile
    space: least-squares(support = 3, penalty = 1e3, flux = {flux})
    grid: 10
    dt: 0.1
    until: 10
  finer:
    scheme: average-acceleration
    problem: huang-tangent-wave
    space: least-squares(support = 2.5, penalty = 4e6, points = 8)
    grid: 50
    dt: 0.1
    until: 2
quantities:
  # The centres are the nodes that carry no quadrature weight.
  e: where(weight == 0, u - exact(u), 0)
  L2: sqrt(sum(e^2))
  Linf: maximum(abs(e))
let:
  error(run, norm): where(norm == 2, final(run, L2), final(run, Linf))
tables:
  - label: Table 1, N = {N}, norm {norm}
    for: { N: [11, 21, 51, 101, 201], norm: [2, inf] }
    value: error(linear(N, 3, 0.1), norm)
    printed:
      [
        [4.7172e-4, 2.0891e-4 within 5%],
        [6.6446e-4, 2.1335e-4],
        [1.0503e-3, 2.1488e-4],
        [1.5343e-3 within 5%, 2.1500e-4],
        [2.1912e-3 within 5%, 2.1504e-4],
      ]
    printedTolerance: 1%
    independent:
      [
        [4.7101e-4, 2.1719e-4],
        [6.6424e-4, 2.1322e-4],
        [1.0497e-3, 2.1491e-4],
        [1.4845e-3, 2.1492e-4],
        [2.0993e-3, 2.1492e-4],
      ]
    tolerance: 0.5%
    slow: N > 101
  - label: Table 2, support {d}, norm {norm}
    for: { d: [2, 2.4], norm: [2, inf] }
    value: error(linear(21, d, 0.1), norm)
    printed: [[6.7304e-4, 2.1170e-4], [7.1843e-4 within 10%, 2.2411e-4 within 10%]]
    printedTolerance: 3%
    independent: [[6.6155e-4, 2.1201e-4], [6.6690e-4, 2.1556e-4]]
    tolerance: 0.5%
  - label: Table 3, N = {N}, norm {norm}
    for: { N: [6, 21, 51, 101], norm: [2, inf] }
    value: error(cubic(N, 0.1), norm)
    printed:
      [
        [below 2.1937e-2, below 1.7231e-2],
        [3.3745e-4 within 25%, 2.0891e-4 within 25%],
        [5.1750e-4, 1.6589e-4],
        [7.2991e-4, 1.6588e-4],
      ]
    printedTolerance: 1%
    independent: [[3.2666e-3, 2.7299e-3], [3.9898e-4, 1.7931e-4], [5.1767e-4, 1.6517e-4], [7.3010e-4, 1.6570e-4]]
    tolerance: 0.5%
  - label: Table 5, N = {N}, norm {norm}
    for: { N: [13, 21, 51, 201], norm: [2, inf] }
    value: error(tangent(N), norm)
    printed:
      [
        [1.9791e-5, 1.3049e-5],
        [9.5355e-6, 5.7505e-6],
        [2.8692e-6 within factor 2, 1.7171e-6 within factor 2],
        [below 7.8596e-7, below 5.3053e-7],
      ]
    printedTolerance: 25%
    independent: [[2.3056e-5, 1.1831e-5], [1.0016e-5, 5.1384e-6], [2.2319e-6, 1.2066e-6], [5.5324e-7, 1.2645e-7]]
    tolerance: 0.5%
    slow: N > 101
  - label: Table 1, N = 11, with the stated penalty 1e3 and flux = {flux}, norm {norm}
    for: { flux: [0, 1], norm: [2, inf] }
    value: error(weak(flux), norm)
    independent: [[2.5068e-3, 1.1928e-3], [4.7177e-4, 2.1730e-4]]
    tolerance: 0.5%
  - label: Table 5, N = 51, with 8 Gauss points, norm {norm}
    for: { norm: [2, inf] }
    value: error(finer, norm)
    independent: [1.4437e-6, 8.1213e-7]
    tolerance: 0.5%
  - label: first example, N = 51, dt = {k}
    for: { k: [0.1, 0.05, 0.025] }
    value: error(linear(51, 3, k), inf)
    independent: [2.149e-4, 5.585e-5, 1.409e-5]
    tolerance: 0.5%
  - label: second example, dt = 0.002, N = {N}
    for: { N: [11, 21, 41] }
    value: error(cubic(N, 0.002), inf)
    independent: [6.897e-4, 1.759e-4, 4.574e-5]
    tolerance: 0.5%
claims:
  - text: The method is of second order in time and in space
    test: >
      all(abs(order([2, 1], each(k, [0.05, 0.025], error(linear(51, 3, k), inf))) - 2) < 0.1,
          abs(order([2, 1], each(N, [21, 41], error(cubic(N, 0.002), inf))) - 2) < 0.1)
    holds: true
    note: the paper claims no order
  - text: The penalty 1e3 gives Table 1
    test: abs(error(weak(0), 2)/4.7172e-4 - 1) < 0.25
    holds: false
    note: a penalty of 1e7 does, and so does 1e3 with a flux term
  - text: More nodes accumulate error
    test: error(linear(101, 3, 0.1), inf) > 1.1*error(linear(11, 3, 0.1), inf)
    holds: false
    note: the printed norm is a sum without weights, which grows with the number of nodes
  - text: The second example was run with dt = 0.01, as its text says
    test: abs(error(cubic(51, 0.01), inf)/1.6589e-4 - 1) < 0.25
    holds: false
    note: its caption's 0.1 is right
  - text: The shape functions reproduce linear functions, and the operator is symmetric
    test: >
      all(first(cubic(6, 0.1), abs(valueAt(2 + 3*x, 0.3) - 2.9)) < 1e-12, spaceProperty(cubic(6, 0.1), symmetric))
    holds: true
  - text: Newmark's method with the parameters 1/4 and 1/2 has no step limit on linear problems
    test: property(newmark, pStable)
    holds: true
notes:
  - None of the paper's displayed equations could be read. The method was rebuilt from its prose, and the quadrature, the
    Newmark parameters, the domains and the exact solutions are the customary ones.
  - Tables 2 and 4 are captioned N = 11, but repeat values of the rows with N = 21.
