import type { BaseStep } from "../../conditions/composition.js";
import type { FlowSequence } from "../../conditions/splitting.js";
import type { Location } from "../../errors.js";
import type { Scheme } from "../../spec/scheme.js";

export interface Composition {
  readonly family: "composition";
  readonly base: Scheme;
  /** Where the spec names the base. */
  readonly location: Location;
  /** In the order in which they act. */
  readonly steps: readonly BaseStep[];
}

/** The same map on a base that is no composition. The adjoint of a row of steps is the row of their adjoints, reversed. */
export function flattened(model: Composition): Composition {
  if (model.base.model.family !== "composition") return model;
  const inner = flattened(model.base.model);
  const steps = model.steps.flatMap(({ weight, adjoint }) =>
    (adjoint ? inner.steps.toReversed() : inner.steps).map((step) => ({
      weight: weight.mul(step.weight),
      adjoint: adjoint !== step.adjoint,
    })),
  );
  return { ...inner, steps };
}

/** The flows of a composition that rests on a splitting. */
export function flowsOf(model: Composition): FlowSequence | undefined {
  const { base, steps } = flattened(model);
  if (base.model.family !== "splitting") return undefined;
  const { flows, steps: own } = base.model;
  return {
    flows,
    steps: steps.flatMap(({ weight, adjoint }) =>
      (adjoint ? own.toReversed() : own).map((flow) => ({ part: flow.part, weight: weight.mul(flow.weight) })),
    ),
  };
}
