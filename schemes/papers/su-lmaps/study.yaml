kind: study
description: Local radial-basis weights and a weighted three-level scheme for the sine-Gordon equation in two dimensions
source: Su, Numerical solution of two-dimensional nonlinear sine-Gordon equation using localized method of approximate particular solutions (2019)
runs:
  dirichlet(N, printed, k, T):
    scheme: weighted-three-level
    problem: damped-sine-gordon
    space: radial-basis(degree = 4, neighbours = 35)
    set: { printedStart: printed }
    grid: N - 1
    dt: k
    until: T
    track: &errors { Linf: maximum(abs(u - exact(u))), RMSE: sqrt(sum((u - exact(u))^2)/sum(1)) }
    every: 1/k
  neumann:
    scheme: weighted-three-level
    problem: oblique-kink-neumann
    space: radial-basis(degree = 4, neighbours = 75)
    set: { printedStart: 1 }
    grid: 56
    dt: 0.01
    until: 7
    track: *errors
    every: 100
  lower(degree):
    scheme: weighted-three-level
    problem: damped-sine-gordon
    space: radial-basis(degree = {degree}, neighbours = 35)
    grid: 40
    dt: 0.01
    until: 1
  crossing(damping):
    { scheme: weighted-three-level, problem: crossing-kinks, set: { beta: damping }, grid: 24, dt: 0.02, until: 2 }
let:
  scheme: weighted-three-level
  largest: Linf
  rms: RMSE
  recorded(run, T, norm): item(series(run, norm), T + 1)
  worst(degree): final(lower(degree), maximum(abs(u - exact(u))))
  gap(printed, k): final(dirichlet(57, printed, k, 1), maximum(abs(u - of(dirichlet(57, printed, k/2, 1), u))))
tables:
  - label: Table 4, Neumann, T = {T}, {norm}
    for: { T: [1, 3, 5, 7], norm: [Linf, RMSE] }
    value: recorded(neumann, T, norm)
    printed: [[7.86e-3, 6.01e-4], [5.83e-3, 8.22e-4], [7.21e-3, 9.77e-4], [8.06e-3, 1.12e-3]]
    printedTolerance: 10%
    independent: [[8.052e-3, 6.134e-4], [5.815e-3, 8.599e-4], [7.267e-3, 1.011e-3], [8.309e-3, 1.156e-3]]
    tolerance: 1%
  - label: Table 2, 141 x 141, T = {T}, {norm}
    for: { T: [1, 3, 5, 7], norm: [Linf, RMSE] }
    value: recorded(dirichlet(141, 1, 0.01, 7), T, norm)
    printed: [[4.02e-4 within 10%, 2.18e-5 within 10%], [2.52e-4, 2.82e-5], [3.95e-4, 3.62e-5], [5.85e-4, 4.01e-5]]
    printedTolerance: factor 2
    independent: [[4.092e-4, 2.234e-5], [3.296e-4, 3.168e-5], [5.689e-4, 4.637e-5], [9.427e-4, 5.881e-5]]
    tolerance: 1%
    slow: true
  - label: Table 3, {N} x {N}, T = {T}, {norm}
    for: { N: [41, 57, 101], T: [1, 5], norm: [Linf, RMSE] }
    value: recorded(dirichlet(N, 1, 0.01, 5), T, norm)
    printed:
      - [2.01e-3 within 15%, 2.05e-4 within 15%, 2.38e-3, 4.15e-4]
      - [5.04e-4 within 30%, 5.27e-5 within 30%, 7.88e-4, 1.31e-4]
      - [5.59e-4 within 15%, 3.18e-5 within 15%, not 5.88e-4, not 1.14e-5]
    printedTolerance: factor 2
    independent:
      - [2.172e-3, 2.016e-4, 1.925e-3, 3.629e-4]
      - [5.248e-4, 5.713e-5, 4.562e-4, 1.077e-4]
      - [5.611e-4, 3.419e-5, 5.945e-2, 4.980e-3]
    tolerance: 1%
    slow: N > 57
  - label: consistent start, 141 x 141, T = 1, {norm}
    for: { norm: [Linf, RMSE] }
    value: recorded(dirichlet(141, 0, 0.01, 1), 1, norm)
    independent: [3.295e-5, 1.089e-5]
    tolerance: 1%
    slow: true
  - label: order in time by self-convergence, printedStart = {printed}
    for: { printed: [0, 1] }
    value: log(gap(printed, 0.02)/gap(printed, 0.01))/log(2)
    independent: 2.00
    tolerance: 0.02
    slow: printed == 1
  - label: "{what} on 29 x 29"
    for: { what: [largestImaginaryPart, growthRate] }
    value: spaceProperty(dirichlet(29, 0, 0.01, 1), what)
    independent: [0.32 within 0.005, 0.023 within 0.0005]
    slow: true
claims:
  - text: Degree 4 is more accurate than degrees 2 and 3
    test: worst(4) < min(worst(2), worst(3))
    holds: true
  - text: The error falls with each rise in the degree
    test: all(changes(each(degree, [2, 3, 4], worst(degree))) < 0)
    holds: false
    note: on 41 x 41 with 35 neighbours, degree 3 is worse than degree 2; no second implementation has confirmed this
  - text: More nodes give a smaller error
    test: recorded(dirichlet(101, 1, 0.01, 5), 5, rms) < recorded(dirichlet(57, 1, 0.01, 5), 5, rms)
    holds: false
    note: a growing mode appears on 101 x 101
    slow: true
  - text: The printed start, with the boundary at rest, does no harm
    test: recorded(dirichlet(141, 1, 0.01, 7), 1, largest) < 2*recorded(dirichlet(141, 0, 0.01, 1), 1, largest)
    holds: false
    note: it raises the error twelvefold
    slow: true
  - text: The weights are exact on polynomials of degree 4
    test: spaceProperty(dirichlet(13, 0, 0.01, 1), exactDegree) == 4
    holds: true
  - text: The discrete Laplacian is symmetric, so that the scheme conserves an energy
    test: spaceProperty(dirichlet(13, 0, 0.01, 1), symmetric)
    holds: false
    note: the paper does not claim this
  - text: Without damping the recurrence is symmetric in time
    test: property(scheme, symmetric)
    holds: true
  - text: Damping slows the crossing kinks
    test: final(crossing(1.5), integral(u_t^2)) < final(crossing(0), integral(u_t^2))
    holds: true
notes:
  - The paper leaves open how ties between neighbours are broken and which normal a corner has. We take the lower node number,
    and the diagonal.
  - The diagonal of the paper's matrix D has the wrong sign on the damping, and it prints two different counts of polynomials.
  - Tables 5 and 6 do not specify their nodes, and of the examples that are shown only as pictures we run one.
