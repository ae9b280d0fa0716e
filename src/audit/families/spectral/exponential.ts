import { decideOrder, restingOn, undecided, type Verdict } from "../../../../generator/conditions/decide.js";
import {
  exponentialConditions,
  HIGHEST_STIFF_ORDER,
  stiffConditions,
} from "../../../../generator/conditions/exponential.js";
import { couplingOf, type Exponential } from "../../../../generator/families/spectral/exponential.js";
import type { PhiExpression } from "../../../../generator/families/spectral/phi-expressions.js";
import { explicitness } from "../../explicitness.js";
import type { FamilyAudit } from "../../findings.js";
import { measureOnGrid } from "../../pde/measured/index.js";
import { auditOf } from "../index.js";

/** The stiff conditions end at order 4, so beyond them only the classical order can bound the stiff one. */
function bounded(stiff: Verdict<number>, classical: Verdict<number>): Verdict<number> {
  if (stiff.value !== HIGHEST_STIFF_ORDER) return stiff;
  if (classical.value === stiff.value) return restingOn(stiff.value, [stiff], classical);
  return undecided(`the stiff order is at least ${HIGHEST_STIFF_ORDER}, and we know no conditions beyond`);
}

export const exponentialAudit: FamilyAudit<Exponential> = {
  prove(model, { rules }) {
    const { base, c } = model;
    const functions = (row: readonly PhiExpression[]) => row.map(({ exact }) => exact);
    const tableau = { c, A: model.A.map(functions), b: functions(model.b) };
    // Lawson's variable solves a system y' = f(t, y), whose trees are far fewer.
    const order = base
      ? (auditOf(base.model).prove(base.model, base).properties.order as Verdict<number>)
      : decideOrder(exponentialConditions(tableau), rules);
    const stiff = decideOrder(stiffConditions(tableau), base?.rules ?? rules, HIGHEST_STIFF_ORDER);
    return { properties: { order, stiffOrder: bounded(stiff, order), explicit: explicitness([couplingOf(model)]) } };
  },
  measure: (_, trial) => measureOnGrid(trial),
};
