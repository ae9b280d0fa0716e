import { allOf, decide, decideOrder, type Rules, type Verdict } from "../../../../generator/conditions/decide.js";
import {
  type NystromTableau,
  nystromAdjoint,
  nystromFsalConditions,
  nystromOrderConditions,
  nystromSymplecticityConditions,
} from "../../../../generator/conditions/nystrom.js";
import { oscillationOf } from "../../../../generator/conditions/oscillation.js";
import {
  decideGaps,
  decideSymmetry,
  reducedMethod,
  type StagedMethod,
} from "../../../../generator/conditions/reduce.js";
import { equalEntries } from "../../../../generator/conditions/runge-kutta.js";
import { Real } from "../../../../generator/exact/real.js";
import type { Nystrom } from "../../../../generator/families/second-order/nystrom.js";
import { explicitness } from "../../explicitness.js";
import type { FamilyAudit, Findings } from "../../findings.js";
import { SECOND_ORDER_PROBLEMS } from "../../measured/paired-problems.js";
import { NYSTROM_FORM } from "../../measured/paired-systems.js";
import { measureStructure } from "../../measured/structure.js";
import { measureTreeOrders } from "../../measured/tree-systems.js";
import { oscillationProperties } from "./oscillation.js";

const staged = ({ A, b, bbar, c }: NystromTableau): StagedMethod => ({
  matrices: [A],
  labels: [c],
  weights: [b, bbar],
});

function oddities({ embedded }: Nystrom, rules: Rules): string[] {
  const rows = embedded ? Object.entries({ b: embedded.b, bbar: embedded.bbar }) : [];
  return rows
    .filter(([, row]) => decide(equalEntries([Real.sum(row)], [Real.ZERO], String), rules).value)
    .map(
      ([key]) => `${key}hat sums to 0, so it looks like the difference ${key} - ${key}hat; give the weights themselves`,
    );
}

/** All that algebra finds of a Nyström tableau. Its `order` may be known by other means than trees. */
export function proveNystrom(model: Nystrom, rules: Rules, order?: Verdict<number>): Findings {
  const { method, stageNumbers, gaps } = reducedMethod(staged(model), rules);
  const tableau = { A: method.matrices[0], c: method.labels[0], b: method.weights[0], bbar: method.weights[1] };
  const symplectic = allOf([
    decide(nystromSymplecticityConditions(tableau, stageNumbers), rules),
    decideGaps(gaps, rules),
  ]);
  return {
    properties: {
      order: order ?? decideOrder(nystromOrderConditions(model), rules),
      embeddedOrder: model.embedded && decideOrder(nystromOrderConditions({ ...model, ...model.embedded }), rules),
      explicit: explicitness([model.A]),
      fsal: decide(nystromFsalConditions(model), rules),
      symplectic,
      symmetric: decideSymmetry(staged(model), staged(nystromAdjoint(model)), rules),
      ...oscillationProperties(oscillationOf(tableau), rules),
    },
    // The conditions for symplecticity are also those for the invariants q . C p, such as angular momentum.
    conserves: { linear: { value: true, evidence: "exact" }, quadratic: symplectic },
    warnings: oddities(model, rules),
  };
}

export const nystromAudit: FamilyAudit<Nystrom> = {
  prove: (model, { rules }) => proveNystrom(model, rules),
  measure(_, trial) {
    const { properties, conserves } = measureStructure(trial, SECOND_ORDER_PROBLEMS);
    return { properties: { ...measureTreeOrders(trial, NYSTROM_FORM), ...properties }, conserves };
  },
};
