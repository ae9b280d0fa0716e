import {
  additiveConditions,
  additiveSeries,
  additiveSymplecticityConditions,
  colouredForest,
} from "../../../../generator/conditions/additive.js";
import { decide, decideOrder } from "../../../../generator/conditions/decide.js";
import { adjoint, decideSymmetry, reduced } from "../../../../generator/conditions/reduce.js";
import { stifflyAccurateConditions, type Tableau } from "../../../../generator/conditions/runge-kutta.js";
import { refuteSymplecticity } from "../../../../generator/conditions/series-structure.js";
import { stabilityFunctionOf } from "../../../../generator/conditions/stability-function.js";
import { ADDITIVE_MARKS, type Additive, embeddedParts } from "../../../../generator/families/split/additive.js";
import type { FamilyAudit } from "../../findings.js";
import { linearStability } from "../../linear-stability.js";
import { measureStructure } from "../../measured/structure.js";
import { measureTreeOrders, type TreeForm } from "../../measured/tree-systems.js";
import { STIFF_PROBLEMS } from "./test-problems.js";

/** The rate of each tree's variable is stiff or not by the colour of its root. */
const STIFFNESS_FORM: TreeForm = {
  sets: () => ({
    complete: true,
    sets: [{ forest: colouredForest(ADDITIVE_MARKS, true), isTime: ({ colour }) => colour === ADDITIVE_MARKS.length }],
  }),
  system(trees) {
    const [nonstiff, stiff] = [0, 1].map((part) => trees.functions(({ colour }) => colour === part));
    return { nonstiff: nonstiff.f, stiff: stiff.f, stiffJacobian: stiff.jacobian };
  },
};

const staged = (parts: readonly Tableau[]) => ({
  matrices: parts.map(({ A }) => A),
  labels: parts.map(({ c }) => c),
  weights: parts.map(({ b }) => b),
});

export const additiveAudit: FamilyAudit<Additive> = {
  prove(model, { rules }) {
    const { parts } = model;
    const [explicit, implicit] = parts;
    const embedded = embeddedParts(model);
    const orderOf = (tableaux: readonly Tableau[], marks = ADDITIVE_MARKS) =>
      decideOrder(additiveConditions(tableaux, marks), rules);
    // The condition on the coefficients is needed only where no stage is redundant, so trees must refute.
    const sufficient = decide(additiveSymplecticityConditions(parts), rules);
    const symplectic = sufficient.value
      ? sufficient
      : refuteSymplecticity(additiveSeries(parts), colouredForest(ADDITIVE_MARKS, false), rules);
    const { stabilityFunction, aStable, lStable } = linearStability(
      stabilityFunctionOf(reduced(implicit, rules).tableau),
      rules,
    );
    return {
      properties: {
        order: orderOf(parts),
        embeddedOrder: embedded && orderOf(embedded),
        explicitOrder: orderOf([explicit], [""]),
        implicitOrder: orderOf([implicit], [""]),
        symplectic,
        symmetric: decideSymmetry(staged(parts), staged(parts.map(adjoint)), rules),
        stifflyAccurate: decide(stifflyAccurateConditions(implicit), rules),
        stabilityFunction,
        aStable,
        lStable,
      },
      conserves: {
        sharedLinear: { value: true, evidence: "exact" },
        ...(symplectic && { sharedQuadratic: symplectic }),
      },
    };
  },

  measure(_, trial) {
    const { properties, conserves } = measureStructure(trial, STIFF_PROBLEMS);
    return { properties: { ...measureTreeOrders(trial, STIFFNESS_FORM), ...properties }, conserves };
  },
};
