# An ordinary differential equation. Name it in `run SCHEME PROBLEM`, or after --problem.
kind: problem
description: Duffing's oscillator
# Values that --set may override.
parameters: { epsilon: 1/10 }

# One line for each variable, x_t = ... or x_tt = ...
# Or give `hamiltonian:`, `positions:` and `momenta:`, from which these and the energy follow.
equations: |
  q_t = p
  p_t = -q - epsilon*q^3
initial: { q: 1, p: 0 }

# Quantities that the equations conserve. A run reports their drift, and an audit tests them.
invariants:
  energy: (p^2 + q^2)/2 + epsilon*q^4/4
# With the solution as a function of t, a run reports its error.
# exact: { q: ..., p: ... }
