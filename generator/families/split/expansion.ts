import { additiveSeries, colouredForest, needsTime } from "../../conditions/additive.js";
import { composedSeries } from "../../conditions/composition.js";
import { nystromSeries } from "../../conditions/nystrom-series.js";
import { NYSTROM_TREES } from "../../conditions/paired-trees.js";
import { rosenbrockSeries } from "../../conditions/rosenbrock.js";
import type { Series } from "../../conditions/series.js";
import { splittingForests, splittingSeries } from "../../conditions/splitting.js";
import { type Forest, plainForest, timedForest } from "../../conditions/trees.js";
import type { Model } from "../index.js";
import { separableTreesFor, treesFor } from "../second-order/partitioned.js";
import { ADDITIVE_MARKS } from "./additive.js";

/**
 * The terms of the equations that a series' colours stand for: all of them; the non-stiff and the stiff ones; the parts
 * that have flows; the equations of the positions and of the momenta; or those two in equations of second order.
 */
export type Colouring = "whole" | "stiffness" | "parts" | "halves" | "second-order";

/** What a one-step scheme for ordinary differential equations does, to every order in the step size. */
export interface Expansion {
  readonly series: Series;
  readonly colouring: Colouring;
  /** The trees of `order`, and of each other order that the family tells apart. */
  readonly forests: Readonly<Record<string, Forest>>;
}

export function expansionOf(model: Model): Expansion | undefined {
  switch (model.family) {
    case "runge-kutta": {
      const forests = { order: needsTime([model]) ? timedForest : plainForest };
      return { series: additiveSeries([model]), colouring: "whole", forests };
    }
    case "rosenbrock":
      return { series: rosenbrockSeries(model), colouring: "whole", forests: { order: plainForest } };
    case "additive": {
      const forests = { order: colouredForest(ADDITIVE_MARKS, needsTime(model.parts)) };
      return { series: additiveSeries(model.parts), colouring: "stiffness", forests };
    }
    case "nystrom":
      return { series: nystromSeries(model), colouring: "second-order", forests: { order: NYSTROM_TREES.plain } };
    case "partitioned": {
      const { q, p } = model;
      const kind = needsTime([q, p]) ? "timed" : "plain";
      // The velocity is evaluated at the nodes of the momenta, and the force at those of the positions.
      const series = additiveSeries([
        { ...q, c: p.c },
        { ...p, c: q.c },
      ]);
      const forests = { order: treesFor(model)[kind], separableOrder: separableTreesFor(model)[kind] };
      return { series, colouring: "halves", forests };
    }
    case "collocation":
      return expansionOf(model.method);
    case "splitting":
      return { series: splittingSeries(model), colouring: "parts", forests: splittingForests(model.flows) };
    case "composition": {
      const base = expansionOf(model.base.model);
      return base && { ...base, series: composedSeries(base.series, model.steps) };
    }
    default:
      return undefined;
  }
}
