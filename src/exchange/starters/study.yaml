# Runs, and the figures and verdicts to expect of them. `reproduce` computes and compares.
kind: study
# source: Authors, Title (year)

# Named runs, which may take arguments. Specs beside this file are found first.
runs:
  swing(scheme, N): { scheme: scheme, problem: oscillator, until: 1, steps: N }
let:
  error(scheme, N): abs(final(swing(scheme, N), q - exact(q)))

# Give a paper's figures as `printed:`, another program's as `independent:`, and those of theory as `derived:`.
tables:
  - label: order of {scheme}
    for: { scheme: [heun, rk4] }
    value: log(error(scheme, 32)/error(scheme, 64))/log(2)
    derived: [2, 4]
    tolerance: 0.05

# Statements, each with a test and the verdict expected.
claims:
  - text: The classical Runge-Kutta method is symplectic
    test: property(rk4, symplectic)
    holds: false
