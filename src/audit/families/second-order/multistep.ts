import { decide, decideOrder, undecided, type Verdict } from "../../../../generator/conditions/decide.js";
import {
  defectCoefficient,
  multistepOrderConditions,
  multistepSymmetryConditions,
} from "../../../../generator/conditions/multistep.js";
import { MOMENTUM, NYSTROM_BROOMS, POSITION } from "../../../../generator/conditions/paired-trees.js";
import { Forest, isBroom } from "../../../../generator/conditions/trees.js";
import { fixed, fixedToNumber } from "../../../../generator/exact/arithmetic.js";
import { Real } from "../../../../generator/exact/real.js";
import { isNegligible } from "../../../../generator/exact/unit-circle.js";
import type { Multistep } from "../../../../generator/families/second-order/multistep.js";
import type { FamilyAudit, Finding, Trial } from "../../findings.js";
import { adaptedTrial } from "../../measured/adapted.js";
import { SECOND_ORDER_PROBLEMS } from "../../measured/paired-problems.js";
import { NYSTROM_FORM } from "../../measured/paired-systems.js";
import { measureStructure } from "../../measured/structure.js";
import { TEST_PROBLEMS } from "../../measured/test-problems.js";
import { FIRST_ORDER_FORM, measureTreeOrders, type TreeForm, type TreeSet } from "../../measured/tree-systems.js";
import { multistepStability } from "./multistep-stability.js";

/** The first C_q that does not vanish, over sigma(1). So scaled, it is the factor in the global error. */
function errorConstant(model: Multistep, { value: order, evidence }: Verdict<number>): Finding<number> {
  const { derivative, alpha, beta } = model;
  const scale = Real.sum(beta).div(alpha[alpha.length - 1]);
  if (!order || isNegligible(scale))
    return undecided("only a consistent formula whose betas do not sum to 0 has an error constant");
  return { value: fixedToNumber(defectCoefficient(fixed, model, order + derivative)) / scale.toNumber(), evidence };
}

/** Takes each step as a whole run from a fresh start, of `count` steps. The last is tried twice, as after a failure. */
const inRuns = (trial: Trial, count: number): Trial =>
  adaptedTrial(trial, (stepper) => {
    const y = new Float64Array(stepper.y.length);
    return {
      y,
      start() {},
      step(t, span) {
        const h = span / count;
        stepper.y.set(y);
        stepper.start(t);
        for (let k = 0; ; k++) {
          const status = stepper.step(t + k * h, h);
          if (status !== "ok") return status;
          if (k === count - 1) return stepper.step(t + k * h, h);
          stepper.accept();
        }
      },
    };
  });

/** A linear formula has one condition for each order, which any tree shows. The few brooms test the starter too. */
const BROOMS = new Forest([{ leaf: "τ" }], isBroom);

const bothClocks = (forest: TreeSet["forest"], isLeaf: TreeSet["isTime"]): TreeSet[] => [
  { forest, isTime: () => false },
  { forest, isTime: isLeaf, label: " with t for its leaves" },
];

function formFor({ derivative, alpha }: Multistep): TreeForm {
  if (derivative === 1)
    return { ...FIRST_ORDER_FORM, sets: () => ({ complete: true, sets: bothClocks(BROOMS, () => true) }) };
  const rooted = (root: number, size: number): TreeSet[] => {
    const { plain } = NYSTROM_BROOMS;
    const forest = {
      trees: () => plain.trees(size)?.filter(({ colour }) => colour === root),
      describe: plain.describe.bind(plain),
    };
    return bothClocks(forest, ({ colour }) => colour === POSITION);
  };
  // An error in the positions is summed twice over a run. The momenta are never read again, so theirs is not summed.
  const sets = (order: number) => [
    ...rooted(POSITION, order + 1),
    ...(order === 1 ? rooted(POSITION, 1) : rooted(MOMENTUM, Math.min(order - 1, alpha.length))),
  ];
  return { ...NYSTROM_FORM, sets: (order) => ({ complete: true, sets: sets(order) }) };
}

export const multistepAudit: FamilyAudit<Multistep> = {
  prove(model, { rules }) {
    const { alpha, beta } = model;
    const steps = alpha.length - 1;
    const order = decideOrder(multistepOrderConditions(model), rules);
    const stability = multistepStability(model);
    const explicit = beta[steps].isZero;
    return {
      properties: {
        order,
        errorConstant: errorConstant(model, order),
        steps: { value: steps, evidence: "exact" },
        explicit: { value: explicit, evidence: "exact", witness: explicit ? undefined : "the last beta is not zero" },
        symmetric: decide(multistepSymmetryConditions(model), rules),
        ...stability,
      },
      conserves: order.value ? { linear: { value: true, evidence: order.evidence } } : undefined,
      warnings:
        stability.zeroStable.value === false
          ? ["the formula is not zero-stable, so it does not converge at any order"]
          : [],
    };
  },

  measure(model, trial) {
    // The starter takes all but the last three steps of a run, and the residuals of several steps add up.
    const count = model.alpha.length + 1;
    const runs = { ...inRuns(trial, count), slack: (property: string) => 10 * trial.slack(property) };
    const order = measureTreeOrders(runs, { ...formFor(model), once: true }).order as Finding;
    const { properties, conserves } = measureStructure(
      runs,
      model.derivative === 1 ? TEST_PROBLEMS.general : SECOND_ORDER_PROBLEMS,
    );
    // A fault C_q shows as C_q q!/count^q of the solution, which is no less than C_q/e^count.
    const resolution = (order.resolution ?? 0) * Math.exp(count);
    return { properties: { order: { ...order, resolution }, solvesConverge: properties.solvesConverge }, conserves };
  },
};
