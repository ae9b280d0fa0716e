import {
  additiveSeries,
  additiveSymplecticityConditions,
  colouredForest,
} from "../../generator/conditions/additive.js";
import type { Conditions, GradedConditions } from "../../generator/conditions/decide.js";
import { multistepOrderConditions, multistepSymmetryConditions } from "../../generator/conditions/multistep.js";
import {
  type NystromTableau,
  nystromAdjoint,
  nystromFsalConditions,
  nystromOrderConditions,
  nystromSymplecticityConditions,
} from "../../generator/conditions/nystrom.js";
import { type Forests, GENERAL_TREES } from "../../generator/conditions/paired-trees.js";
import {
  partitionedOrderConditions,
  partitionedSymplecticityConditions,
  separableSymplecticityConditions,
  separated,
  type TableauPair,
} from "../../generator/conditions/partitioned.js";
import { adjoint } from "../../generator/conditions/reduce.js";
import { rosenbrockConditions } from "../../generator/conditions/rosenbrock.js";
import {
  equalEntries,
  fsalConditions,
  OrderTheory,
  rowSumConditions,
  simplifyingAssumptions,
  stifflyAccurateConditions,
  symplecticityConditions,
  type Tableau,
} from "../../generator/conditions/runge-kutta.js";
import { seriesConditions } from "../../generator/conditions/series.js";
import { mergedFlows } from "../../generator/conditions/splitting.js";
import {
  staggeredOrderConditions,
  staggeredPair,
  staggeredStageConditions,
} from "../../generator/conditions/staggered.js";
import { plainForest, timedForest } from "../../generator/conditions/trees.js";
import { Real } from "../../generator/exact/real.js";
import type { Model } from "../../generator/families/index.js";
import { separableTreesFor, treesFor } from "../../generator/families/second-order/partitioned.js";
import { ADDITIVE_MARKS, embeddedParts } from "../../generator/families/split/additive.js";
import { flowsOf } from "../../generator/families/split/composed.js";
import { expansionOf } from "../../generator/families/split/expansion.js";
import type { Vector } from "../../generator/spec/coefficients.js";

/** The conditions behind a scheme's properties, each under the property's name. */
export interface FamilyConditions {
  readonly orders: Readonly<Record<string, GradedConditions | undefined>>;
  /** Each is enough for its property. It need not be necessary, as where stages are redundant. */
  readonly structure: Readonly<Record<string, Conditions | undefined>>;
  /** That the nodes are the row sums, which `orders` take for granted unless they are `timed`. */
  readonly rowSums?: Conditions;
}

const together =
  (parts: readonly Conditions[]): Conditions =>
  (arithmetic) =>
    parts.flatMap((part) => part(arithmetic));

const stageNumbers = (weights: Vector): number[] => weights.map((_, i) => i + 1);

/** The stages are those of the adjoint in reverse: by their numbers, or by their nodes if that fits better. */
function mirrored(own: readonly (Tableau | NystromTableau)[], adjoints: typeof own): Conditions {
  const { c } = own[0];
  const entries = (tableaux: typeof own, stages: readonly number[]) =>
    tableaux
      .flatMap((tableau) => [
        ...stages.map((i) => tableau.A[i]),
        tableau.b,
        tableau.c,
        ...("bbar" in tableau ? [tableau.bbar] : []),
      ])
      .flatMap((row) => stages.map((j) => row[j]));
  const pairings = [[...c.keys()], [...c.keys()].sort((i, j) => c[i].toNumber() - c[j].toNumber())].map((stages) => {
    const [left, right] = [entries(own, stages), entries(adjoints, stages.toReversed())];
    return { left, right, misses: left.filter((x, k) => Math.abs(x.toNumber() - right[k].toNumber()) > 1e-4).length };
  });
  const [{ left, right }] = pairings.sort((a, b) => a.misses - b.misses);
  return equalEntries(left, right, () => "an entry against the adjoint's");
}

function palindrome<Step extends { readonly weight: Real }>(
  steps: readonly Step[],
  fit: (step: Step, image: Step) => boolean,
): Conditions | undefined {
  if (!steps.every((step, k) => fit(step, steps[steps.length - 1 - k]))) return undefined;
  const weights = steps.map(({ weight }) => weight);
  return equalEntries(weights, weights.toReversed(), (k) => `weight ${k} against its mirror image`);
}

function separableSymplectic(pair: TableauPair): Conditions {
  const method = separated(pair);
  return separableSymplecticityConditions(method, stageNumbers(method.weights[0]).map(String));
}

const symmetricParts = (parts: readonly Tableau[]): Conditions => mirrored(parts, parts.map(adjoint));

/** Undefined for a family that is no table of coefficients. With `timed`, the trees have leaves for the nodes as given. */
export function conditionsOf(model: Model, timed: boolean): FamilyConditions | undefined {
  switch (model.family) {
    case "runge-kutta": {
      const { A, b, bhat, dense } = model;
      const plain = new OrderTheory(model, plainForest);
      const theory = timed ? new OrderTheory(model, timedForest) : plain;
      const above = A.flatMap((row, i) => row.slice(i));
      return {
        orders: {
          order: theory.conditions(b),
          autonomousOrder: plain.conditions(b),
          embeddedOrder: bhat && theory.conditions(bhat),
          autonomousEmbeddedOrder: bhat && plain.conditions(bhat),
          denseOrder: dense && theory.denseConditions(dense),
          stageOrder: simplifyingAssumptions(model, "BC"),
        },
        structure: {
          symplectic: symplecticityConditions(model, stageNumbers(b)),
          symmetric: symmetricParts([model]),
          fsal: fsalConditions(model),
          stifflyAccurate: stifflyAccurateConditions(model),
          explicit: equalEntries(
            above,
            above.map(() => Real.ZERO),
            () => "an entry on or above the diagonal",
          ),
        },
        rowSums: rowSumConditions(model),
      };
    }
    case "nystrom":
      return {
        orders: {
          order: nystromOrderConditions(model),
          embeddedOrder: model.embedded && nystromOrderConditions({ ...model, ...model.embedded }),
        },
        structure: {
          symplectic: nystromSymplecticityConditions(model, stageNumbers(model.b)),
          symmetric: mirrored([model], [nystromAdjoint(model)]),
          fsal: nystromFsalConditions(model),
        },
      };
    case "partitioned": {
      const { q, p, separable } = model;
      const on = (forests: Forests) => partitionedOrderConditions(model, forests[timed ? "timed" : "plain"]);
      const staged = { matrices: [q.A, p.A], labels: [], weights: [q.b, p.b] };
      return {
        orders: {
          order: on(treesFor(model)),
          generalOrder: on(GENERAL_TREES),
          separableOrder: on(separableTreesFor(model)),
        },
        structure: {
          symplectic: separable
            ? separableSymplectic(model)
            : partitionedSymplecticityConditions(staged, stageNumbers(q.b)),
          separableSymplectic: separableSymplectic(model),
          symmetric: symmetricParts([q, p]),
        },
        rowSums: together((separable ? [q, p] : [q]).map(rowSumConditions)),
      };
    }
    case "additive": {
      const [{ parts }, embedded] = [model, embeddedParts(model)];
      const of = (tableaux: readonly Tableau[], marks = ADDITIVE_MARKS) =>
        seriesConditions(additiveSeries(tableaux), colouredForest(marks, timed));
      return {
        orders: {
          order: of(parts),
          embeddedOrder: embedded && of(embedded),
          explicitOrder: of([parts[0]], [""]),
          implicitOrder: of([parts[1]], [""]),
        },
        structure: {
          symplectic: additiveSymplecticityConditions(parts),
          symmetric: symmetricParts(parts),
          stifflyAccurate: stifflyAccurateConditions(parts[1]),
        },
        rowSums: together(parts.map(rowSumConditions)),
      };
    }
    case "rosenbrock":
      return {
        orders: {
          order: rosenbrockConditions(model),
          embeddedOrder: model.bhat && rosenbrockConditions(model, model.bhat),
        },
        structure: {},
      };
    case "staggered":
      return {
        orders: { order: staggeredOrderConditions(model.halves) },
        structure: {
          symplectic: separableSymplectic(staggeredPair(model.halves)),
          stageConditions: staggeredStageConditions(model.halves),
        },
      };
    case "multistep":
      return {
        orders: { order: multistepOrderConditions(model) },
        structure: { symmetric: multistepSymmetryConditions(model) },
      };
    case "splitting":
    case "composition": {
      const expansion = expansionOf(model);
      if (!expansion) return undefined;
      const orders = Object.entries(expansion.forests).map(([name, forest]) => [
        name,
        seriesConditions(expansion.series, forest),
      ]);
      const flows = model.family === "splitting" ? model : flowsOf(model);
      const symmetric = flows
        ? palindrome(mergedFlows(flows.steps), (a, b) => a.part === b.part)
        : palindrome<{ weight: Real }>(model.steps, () => true);
      return { orders: Object.fromEntries(orders), structure: { symmetric } };
    }
    default:
      return undefined;
  }
}
