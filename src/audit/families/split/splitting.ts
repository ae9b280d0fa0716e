import { decideOrder } from "../../../../generator/conditions/decide.js";
import { seriesConditions } from "../../../../generator/conditions/series.js";
import { splittingForests, splittingSeries, splittingSymmetry } from "../../../../generator/conditions/splitting.js";
import type { Splitting } from "../../../../generator/families/split/splitting.js";
import type { FamilyAudit, Finding } from "../../findings.js";
import { measureStructure } from "../../measured/structure.js";
import { measureTreeOrders } from "../../measured/tree-systems.js";
import { flowForm } from "./flow-systems.js";
import { problemsWithFlows } from "./test-problems.js";

/** What every exact flow keeps, a row of them keeps too. */
const INHERITED: Finding<boolean> = { value: true, evidence: "exact" };

export const splittingAudit: FamilyAudit<Splitting> = {
  prove(model, { rules }) {
    const orders = Object.entries(splittingForests(model.flows)).map(([name, forest]) => [
      name,
      decideOrder(seriesConditions(splittingSeries(model), forest), rules),
    ]);
    return {
      properties: { ...Object.fromEntries(orders), symplectic: INHERITED, symmetric: splittingSymmetry(model, rules) },
      conserves: { sharedLinear: INHERITED, sharedQuadratic: INHERITED },
    };
  },

  measure({ flows }, trial) {
    const orders = Object.entries(splittingForests(flows)).map(([name, forest]) => [
      name,
      measureTreeOrders({ ...trial, slack: () => trial.slack(name) }, flowForm(forest)).order,
    ]);
    const { properties, conserves } = measureStructure(trial, problemsWithFlows(flows.length));
    return { properties: { ...Object.fromEntries(orders), ...properties }, conserves };
  },
};
