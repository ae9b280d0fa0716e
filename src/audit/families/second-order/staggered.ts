import { decide, decideOrder, restingOn, undecided, type Verdict } from "../../../../generator/conditions/decide.js";
import { MOMENTUM, SEPARABLE_TREES } from "../../../../generator/conditions/paired-trees.js";
import {
  staggeredOrderConditions,
  staggeredPair,
  staggeredStageConditions,
} from "../../../../generator/conditions/staggered.js";
import type { Staggered } from "../../../../generator/families/second-order/staggered.js";
import type { FamilyAudit, Finding, Trial } from "../../findings.js";
import { adaptedTrial } from "../../measured/adapted.js";
import { SEPARABLE_PROBLEMS } from "../../measured/paired-problems.js";
import { byColour, separableForm } from "../../measured/paired-systems.js";
import { measureStructure } from "../../measured/structure.js";
import { measureTreeOrders, type TreeForm } from "../../measured/tree-systems.js";
import { tableauOrders } from "../../tableau-order.js";
import { pairOscillation, separableSymplecticity } from "./partitioned.js";

const STAGGERED_FORM: TreeForm = {
  ...separableForm(SEPARABLE_TREES),
  layout: (system) => ({
    ...byColour(system),
    lead: (variable) => (system.trees[variable].colour === MOMENTUM ? 1 / 2 : 0),
  }),
};

/** The scheme without its starter. A first step of size 0 uses that up, and leaves the state as it was given. */
const underWay = (trial: Trial): Trial =>
  adaptedTrial(trial, (stepper) => ({
    start(t) {
      stepper.start(t);
      if (stepper.step(t, 0) === "ok") stepper.accept();
    },
  }));

/** The scheme with its starter, from the values that every tree system has at its own start. */
const fromRest = (trial: Trial): Trial =>
  adaptedTrial(trial, (stepper) => ({
    start(t) {
      stepper.y.fill(0);
      stepper.start(t);
    },
  }));

/** The starter's error is made once, so its order may be one lower than the scheme's. */
function keepsOrder(order: Verdict<unknown>, started: Verdict<unknown>): Finding<boolean> {
  const [p, r] = [order.value, started.value];
  if (typeof p !== "number" || typeof r !== "number") return undecided("an order is not known");
  const witness = r < p - 1 ? `the start has order ${r}, so a run has order ${r + 1} and not ${p}` : undefined;
  return { ...restingOn(!witness, [order, started]), witness };
}

export const staggeredAudit: FamilyAudit<Staggered> = {
  prove({ halves, starter }, { rules }) {
    const pair = staggeredPair(halves);
    const order = decideOrder(staggeredOrderConditions(halves), rules);
    const starterOrder = starter && tableauOrders({ ...starter, family: "runge-kutta" }, rules).properties.order;
    const startKeepsOrder = starterOrder && keepsOrder(order, starterOrder);
    const symplectic = separableSymplecticity(pair, rules);
    return {
      properties: {
        order,
        starterOrder,
        startKeepsOrder,
        stageConditions: decide(staggeredStageConditions(halves), rules),
        explicit: { value: true, evidence: "exact" },
        symplectic,
        ...pairOscillation(pair, rules),
      },
      conserves: { linear: { value: true, evidence: "exact" }, quadratic: symplectic },
      warnings: startKeepsOrder?.value === false ? [`${startKeepsOrder.witness}`] : [],
    };
  },

  measure({ starter }, trial) {
    const order = measureTreeOrders(underWay(trial), STAGGERED_FORM).order as Finding;
    const slack = (property: string) => Math.max(trial.slack(property), trial.slack("starterOrder"));
    const started = starter && measureTreeOrders({ ...fromRest(trial), slack }, STAGGERED_FORM).order;
    const kept = started && keepsOrder(order, started);
    const { properties, conserves } = measureStructure(underWay(trial), SEPARABLE_PROBLEMS);
    // A step back would need the momenta on the other side of the positions, so it undoes nothing.
    const { symplectic, symplecticOnProblem } = properties;
    const startKeepsOrder: Finding | undefined =
      kept?.value === null || !kept ? kept : { value: kept.value, evidence: "measured", witness: kept.witness };
    return { properties: { order, startKeepsOrder, symplectic, symplecticOnProblem }, conserves };
  },
};
