import { decideOrder } from "../../../../generator/conditions/decide.js";
import { linearTwin, rosenbrockConditions, rosenbrockSeries } from "../../../../generator/conditions/rosenbrock.js";
import { refuteSymmetry, refuteSymplecticity } from "../../../../generator/conditions/series-structure.js";
import { stabilityFunctionOf } from "../../../../generator/conditions/stability-function.js";
import { plainForest } from "../../../../generator/conditions/trees.js";
import type { Rosenbrock } from "../../../../generator/families/split/rosenbrock.js";
import type { FamilyAudit } from "../../findings.js";
import { linearStability } from "../../linear-stability.js";
import { measureStructure } from "../../measured/structure.js";
import { TEST_PROBLEMS } from "../../measured/test-problems.js";
import { measureTreeOrders } from "../../measured/tree-systems.js";

export const rosenbrockAudit: FamilyAudit<Rosenbrock> = {
  prove(model, { rules }) {
    const series = rosenbrockSeries(model);
    const symplectic = refuteSymplecticity(series, plainForest, rules);
    return {
      properties: {
        order: decideOrder(rosenbrockConditions(model), rules),
        embeddedOrder: model.bhat && decideOrder(rosenbrockConditions(model, model.bhat), rules),
        symplectic,
        symmetric: refuteSymmetry(series, plainForest, rules),
        ...linearStability(stabilityFunctionOf(linearTwin(model)), rules),
      },
      // Both f and the columns of J lie in the plane of a linear invariant.
      conserves: { linear: { value: true, evidence: "exact" }, ...(symplectic && { quadratic: symplectic }) },
    };
  },

  measure(_, trial) {
    const { properties, conserves } = measureStructure(trial, TEST_PROBLEMS.general, false);
    return { properties: { ...measureTreeOrders(trial), ...properties }, conserves };
  },
};
