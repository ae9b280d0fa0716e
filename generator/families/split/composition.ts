import { z } from "zod";
import { type BaseStep, compositionConditions } from "../../conditions/composition.js";
import { estimateOrder, type Rules } from "../../conditions/decide.js";
import { seriesConditions } from "../../conditions/series.js";
import { mergedFlows } from "../../conditions/splitting.js";
import { InputError } from "../../errors.js";
import { Real } from "../../exact/real.js";
import { element } from "../../expression/expr.js";
import type { Frame } from "../../program/frame.js";
import type { Traits } from "../../program/program.js";
import { readVector, stageCount } from "../../spec/coefficients.js";
import type { Entry } from "../../spec/entry.js";
import { vector } from "../../spec/keys.js";
import type { Scope } from "../../spec/scope.js";
import type { Family } from "../family.js";
import { familyOf, type Model } from "../index.js";
import { adjointOf } from "./adjoint.js";
import { type Composition, flattened, flowsOf } from "./composed.js";
import { expansionOf } from "./expansion.js";
import { writeSequence } from "./sequence.js";
import { lowerFlows, splitting } from "./splitting.js";
import { Subscheme } from "./subscheme.js";

/** The most steps of the innermost base that make one step. */
const MOST_STEPS = 2000;

function readSteps(root: Entry, scope: Scope): BaseStep[] {
  const [entry, adjoints] = [root.need("weights", 'add "weights: [...]"'), root.get("adjointWeights")];
  const stages = { count: stageCount(entry, "weights"), setBy: "weights" };
  const others = adjoints && readVector(adjoints, "adjointWeights", stages, scope);
  const steps = readVector(entry, "weights", stages, scope)
    .flatMap((weight, k) => [
      { weight, adjoint: false },
      { weight: others?.[k] ?? Real.ZERO, adjoint: true },
    ])
    .filter(({ weight }) => !weight.isZero);
  if (steps.length === 0) throw entry.error("every weight is 0", "give weights that sum to 1");
  return steps;
}

/** Writes the steps of any base, and returns its traits. */
function lowerSteps({ base, location, steps }: Composition, frame: Frame): Traits {
  const { b, y, next } = frame;
  const kinds = [...new Set(steps.map(({ adjoint }) => adjoint))];
  const schemes = kinds.map((adjoint) => {
    const model = adjoint ? (adjointOf(base.model) as Model) : base.model;
    return new Subscheme(frame, (inner) => familyOf(model).lower(model, inner, base.rules));
  });
  if (schemes[0].traits.history) {
    const reason = `${base.name} cannot be composed: it draws on earlier steps, which must all have one size`;
    throw new InputError(reason, "choose a one-step scheme as the base", location);
  }
  const persists = schemes.length === 1 && schemes[0].persist();
  let elapsed = Real.ZERO;
  const substeps = steps.map(({ weight, adjoint }) => {
    const node = elapsed;
    elapsed = elapsed.add(weight);
    return { kind: kinds.indexOf(adjoint), node, weight };
  });
  b.procedure("step", () => {
    b.fill(next, (i) => element(y, i));
    writeSequence(b, substeps, 1, (kind, t, h) => {
      b.comment(`a step of ${kinds[kind] ? "the adjoint of " : ""}${base.name}`);
      if (!persists) schemes[kind].restart(t);
      schemes[kind].step(t, h);
    });
  });
  // Only the layout of the state carries over from the base.
  const { errorOrder, paired } = schemes[0].traits;
  return { errorOrder, paired };
}

function lower(model: Composition, frame: Frame, rules: Rules): Traits {
  const [flows, expansion] = [flowsOf(model), expansionOf(model)];
  if (flows) lowerFlows(flows, frame);
  const traits = flows ? { errorOrder: 1 } : lowerSteps(flattened(model), frame);
  const conditions = expansion
    ? seriesConditions(expansion.series, expansion.forests.order)
    : compositionConditions(flattened(model).steps, Math.max(1, traits.errorOrder), false);
  return { ...traits, errorOrder: estimateOrder(conditions, rules) };
}

export const composition: Family<Composition> = {
  keys: {
    base: z.string().optional().describe("Any one-step scheme, by name or path."),
    weights: vector.optional().describe("The fraction of the step for each use of the base, in order."),
    adjointWeights: vector.optional().describe("For each weight, that of the base's adjoint, which acts after it."),
  },
  properties: {
    guaranteedOrder: "count",
    separableOrder: "count",
    separableSymplectic: "truth",
    ...splitting.properties,
  },
  read(root, { scope, loadScheme }) {
    const reference = root.need("base", 'add "base:" with the name of a scheme');
    const steps = readSteps(root, scope);
    const model: Composition = {
      family: "composition",
      base: loadScheme(reference),
      location: reference.location,
      steps,
    };
    const { base, steps: all } = flattened(model);
    if (all.length > MOST_STEPS) {
      throw reference.error(`this makes ${all.length} steps of ${base.name}`, `keep to ${MOST_STEPS} in all`);
    }
    if (all.some(({ adjoint }) => adjoint) && !adjointOf(base.model)) {
      throw root
        .need("adjointWeights")
        .keyError(
          `the adjoint of ${base.name} is no ${base.model.family} scheme, so we cannot run it`,
          "use weights alone, or another base",
        );
    }
    const flows = flowsOf(model);
    if (flows && mergedFlows(flows.steps).length === 0)
      throw root.need("weights").error("these steps move nothing", "check the weights");
    return model;
  },
  lower,
};
