import {
  allOf,
  decide,
  decideOrder,
  given,
  type Rules,
  type Verdict,
} from "../../../../generator/conditions/decide.js";
import { inducedNystrom } from "../../../../generator/conditions/nystrom.js";
import { oscillationOf } from "../../../../generator/conditions/oscillation.js";
import { type Forests, GENERAL_TREES } from "../../../../generator/conditions/paired-trees.js";
import {
  partitionedOrderConditions,
  partitionedSymplecticityConditions,
  separableSymplecticityConditions,
  separated,
  separatedName,
  type TableauPair,
} from "../../../../generator/conditions/partitioned.js";
import {
  adjoint,
  decideGaps,
  decideSymmetry,
  reducedMethod,
  type StagedMethod,
} from "../../../../generator/conditions/reduce.js";
import { rowSumConditions } from "../../../../generator/conditions/runge-kutta.js";
import { Real } from "../../../../generator/exact/real.js";
import {
  type Partitioned,
  separableTreesFor,
  treesFor,
} from "../../../../generator/families/second-order/partitioned.js";
import { isExplicitOnSeparable } from "../../../../generator/families/second-order/separable-stages.js";
import { explicitness } from "../../explicitness.js";
import type { FamilyAudit, Finding, Trial } from "../../findings.js";
import { agreementDefect, measureDefect } from "../../measured/defects.js";
import { experimentsOn, type ProblemExperiment, stepMap, systemFor } from "../../measured/experiments.js";
import { PARTITIONED_PROBLEMS, SEPARABLE_PROBLEMS } from "../../measured/paired-problems.js";
import { partitionedForm, separableForm } from "../../measured/paired-systems.js";
import { measureStructure } from "../../measured/structure.js";
import { measureTreeOrders } from "../../measured/tree-systems.js";
import { oscillationProperties } from "./oscillation.js";

const together = ({ q, p }: TableauPair): StagedMethod => ({
  matrices: [q.A, p.A],
  labels: [q.c],
  weights: [q.b, p.b],
});

/** If the nodes that a kind of equations reads are row sums, time is one more variable and its leaves add nothing. */
function orderOn(forests: Forests, pair: TableauPair, readsBothNodes: boolean, rules: Rules): Verdict<number> {
  const rowSums = allOf(
    (readsBothNodes ? [pair.q, pair.p] : [pair.q]).map((tableau) => decide(rowSumConditions(tableau), rules)),
  );
  const order = decideOrder(partitionedOrderConditions(pair, rowSums.value ? forests.plain : forests.timed), rules);
  return rowSums.value ? given(order, [rowSums]) : order;
}

/** With `timed`, for a Hamiltonian that depends on time, on which stages at different nodes are never equal. */
function generalSymplecticity(pair: TableauPair, rules: Rules, timed = false): Verdict<boolean> {
  const { method, stageNumbers, gaps } = reducedMethod({ ...together(pair), labels: timed ? [pair.q.c] : [] }, rules);
  return allOf([decide(partitionedSymplecticityConditions(method, stageNumbers), rules), decideGaps(gaps, rules)]);
}

export function separableSymplecticity(pair: TableauPair, rules: Rules, timed = false): Verdict<boolean> {
  const all = separated(pair);
  const { method, stageNumbers, gaps } = reducedMethod({ ...all, labels: all.labels.slice(0, timed ? 2 : 1) }, rules);
  const names = stageNumbers.map((number) => separatedName(pair, number - 1));
  return allOf([decide(separableSymplecticityConditions(method, names), rules), decideGaps(gaps, rules)]);
}

export const pairOscillation = ({ q, p }: TableauPair, rules: Rules): Record<string, Finding> =>
  oscillationProperties(oscillationOf(inducedNystrom(q, p), Real.sum(q.b)), rules);

/** Whether a problem that separates gets another kernel than the general one. */
const hasTwoForms = (model: Partitioned): boolean => !model.separable && isExplicitOnSeparable(model);

/** The explicit kernel that is fused with a separable system takes the same step as the general one. */
function formsAgree(trial: Trial): Finding<boolean> {
  const [general, problem] = [trial.kernel(), SEPARABLE_PROBLEMS.driven()];
  const defect = agreementDefect<ProblemExperiment>(({ parameters, y }) =>
    stepMap(general, { ...systemFor(general, problem, parameters), y0: y }),
  );
  const slack = trial.slack("separableSymplectic");
  return measureDefect(experimentsOn(trial.kernel(problem), problem, true), defect, { seed: trial.seed, slack });
}

export const partitionedAudit: FamilyAudit<Partitioned> = {
  prove(model, { rules }) {
    const { q, p, separable } = model;
    const generalOrder = orderOn(GENERAL_TREES, model, false, rules);
    const separableOrder = orderOn(separableTreesFor(model), model, separable, rules);
    const separableExplicit = explicitness(separated(model).matrices, (i) => separatedName(model, i));
    const separableSymplectic = separableSymplecticity(model, rules);
    const symplectic = separable ? separableSymplectic : generalSymplecticity(model, rules);
    const quadratic = (separable ? separableSymplecticity : generalSymplecticity)(model, rules, true);
    const staged = separable ? separated : together;
    return {
      properties: {
        order: separable ? separableOrder : generalOrder,
        generalOrder,
        separableOrder,
        explicit: separable ? separableExplicit : explicitness([q.A, p.A]),
        separableExplicit,
        symplectic,
        separableSymplectic,
        symmetric: decideSymmetry(staged(model), staged({ q: adjoint(q), p: adjoint(p) }), rules),
        ...pairOscillation(model, rules),
        separableKernelAgrees: hasTwoForms(model) ? { value: true, evidence: "exact" } : undefined,
      },
      conserves: { linear: { value: true, evidence: "exact" }, quadratic },
      warnings: model.hasIdleNodes
        ? ["the nodes of p are not used, as each stage evaluates f once, at the node of q"]
        : [],
    };
  },

  measure(model, trial) {
    if (model.separable) {
      const { properties, conserves } = measureStructure(trial, SEPARABLE_PROBLEMS);
      return { properties: { ...measureTreeOrders(trial, separableForm(treesFor(model))), ...properties }, conserves };
    }
    const { properties, conserves } = measureStructure(trial, PARTITIONED_PROBLEMS);
    const onSeparable: Trial = {
      ...trial,
      problem: undefined,
      slack: (property) => trial.slack(property === "order" ? "separableOrder" : "separableSymplectic"),
    };
    return {
      properties: {
        ...measureTreeOrders(trial, partitionedForm(treesFor(model))),
        separableOrder: measureTreeOrders(onSeparable, partitionedForm(separableTreesFor(model))).order,
        ...properties,
        separableSymplectic: measureStructure(onSeparable, SEPARABLE_PROBLEMS, false).properties.symplectic,
        separableKernelAgrees: hasTwoForms(model) ? formsAgree(trial) : undefined,
      },
      conserves,
    };
  },
};
