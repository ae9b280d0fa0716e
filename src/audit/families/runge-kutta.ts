import { allOf, decide, type Rules, type Verdict } from "../../../generator/conditions/decide.js";
import { adjoint, decideGaps, decideSymmetry, reduced } from "../../../generator/conditions/reduce.js";
import {
  fsalConditions,
  stifflyAccurateConditions,
  symplecticityConditions,
  type Tableau,
} from "../../../generator/conditions/runge-kutta.js";
import { stabilityFunctionOf } from "../../../generator/conditions/stability-function.js";
import type { RungeKutta } from "../../../generator/families/runge-kutta.js";
import { explicitness } from "../explicitness.js";
import type { FamilyAudit } from "../findings.js";
import { linearStability } from "../linear-stability.js";
import { measureStructure } from "../measured/structure.js";
import { TEST_PROBLEMS } from "../measured/test-problems.js";
import { measureTreeOrders } from "../measured/tree-systems.js";
import { algebraicStability, sspCoefficient } from "../nonlinear-stability.js";
import { tableauOrders } from "../tableau-order.js";

function symmetry(tableau: Tableau, rules: Rules): Verdict<boolean> {
  const staged = ({ A, b, c }: Tableau) => ({ matrices: [A], labels: [c], weights: [b] });
  return decideSymmetry(staged(tableau), staged(adjoint(tableau)), rules);
}

export const rungeKuttaAudit: FamilyAudit<RungeKutta> = {
  prove(model, { rules }) {
    const { properties, warnings } = tableauOrders(model, rules);
    const { tableau, stageNumbers, gaps } = reduced(model, rules);
    const symplectic = allOf([decide(symplecticityConditions(tableau, stageNumbers), rules), decideGaps(gaps, rules)]);
    return {
      properties: {
        ...properties,
        explicit: explicitness([model.A]),
        fsal: decide(fsalConditions(model), rules),
        stifflyAccurate: decide(stifflyAccurateConditions(model), rules),
        symplectic,
        symmetric: symmetry(model, rules),
        ...linearStability(stabilityFunctionOf(tableau), rules),
        algebraicallyStable: algebraicStability(tableau, rules),
        sspCoefficient: sspCoefficient(tableau),
      },
      // Every stage lies in the plane of a linear invariant, and Cooper's condition is that for quadratic ones.
      conserves: { linear: { value: true, evidence: "exact" }, quadratic: symplectic },
      warnings,
    };
  },

  measure(_, trial) {
    const { properties, conserves } = measureStructure(trial, TEST_PROBLEMS.general);
    return { properties: { ...measureTreeOrders(trial), ...properties }, conserves };
  },
};
