import { nystromAdjoint } from "../../conditions/nystrom.js";
import { adjoint } from "../../conditions/reduce.js";
import type { Model } from "../index.js";
import { isExplicitOnSeparable } from "../second-order/separable-stages.js";
import { explicitCycle } from "./additive.js";

/** The scheme that undoes a step of this one when run backwards, where that is a scheme of the same family. */
export function adjointOf(model: Model): Model | undefined {
  switch (model.family) {
    case "runge-kutta":
      return { family: model.family, ...adjoint(model) };
    case "nystrom":
      return { family: model.family, ...nystromAdjoint(model) };
    case "partitioned": {
      const pair = { ...model, q: adjoint(model.q), p: adjoint(model.p) };
      return model.separable && !isExplicitOnSeparable(pair) ? undefined : pair;
    }
    case "collocation": {
      const method = adjointOf(model.method) as typeof model.method;
      return { family: model.family, method };
    }
    case "additive": {
      const parts = [adjoint(model.parts[0]), adjoint(model.parts[1])] as const;
      return explicitCycle(parts) ? undefined : { family: model.family, parts };
    }
    case "splitting":
      return { ...model, steps: model.steps.toReversed() };
    default:
      return undefined;
  }
}
