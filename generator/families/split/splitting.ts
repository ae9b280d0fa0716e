import { estimateOrder, type Rules } from "../../conditions/decide.js";
import { seriesConditions } from "../../conditions/series.js";
import { type FlowSequence, mergedFlows, splittingForests, splittingSeries } from "../../conditions/splitting.js";
import { suggest } from "../../errors.js";
import { Real } from "../../exact/real.js";
import { element } from "../../expression/expr.js";
import { LIMITS } from "../../limits.js";
import type { Frame } from "../../program/frame.js";
import type { Traits } from "../../program/program.js";
import type { Entry } from "../../spec/entry.js";
import { matrix, names } from "../../spec/keys.js";
import { checkName } from "../../spec/scope.js";
import type { Family } from "../family.js";
import { writeSequence } from "./sequence.js";

export interface Splitting extends FlowSequence {
  readonly family: "splitting";
}

const MOST_FLOWS = 26;
/** Up to this many flows are written out one by one. */
const WRITTEN_OUT = 5;

function readPairs(steps: Entry): (readonly Entry[])[] {
  const { length } = steps.items;
  if (length > 2 * LIMITS.stages) throw steps.error(`there are ${length} steps`, `give at most ${2 * LIMITS.stages}`);
  return steps.items.map((step) => {
    if (step.items.length !== 2) throw step.error("a step is a flow and its weight", "write it like [A, 1/2]");
    checkName(step.items[0].text, step.items[0]);
    return step.items;
  });
}

function readFlowNames(given: Entry | undefined, steps: Entry, used: readonly string[]): string[] {
  const flows = given ? given.items.map(({ text }) => text) : [...new Set(used)].sort();
  for (const [k, item] of (given?.items ?? []).entries()) {
    if (flows.indexOf(item.text) < k) throw item.error(`"${item.text}" is given twice`, "keep one of the two");
  }
  if (flows.length < 2 || flows.length > MOST_FLOWS) {
    throw (given ?? steps).error(
      `a splitting has from 2 to ${MOST_FLOWS} flows, and this has ${flows.length}`,
      "write the steps like [[A, 1/2], [B, 1], [A, 1/2]]",
    );
  }
  return flows;
}

export function lowerFlows({ flows, steps }: FlowSequence, frame: Frame): void {
  const { b, target, y, next } = frame;
  let elapsed = Real.ZERO;
  const substeps = mergedFlows(steps).map(({ part, weight }) => {
    const node = elapsed;
    if (part === 0) elapsed = elapsed.add(weight);
    return { kind: part, node, weight };
  });
  b.procedure("step", () => {
    b.fill(next, (i) => element(y, i));
    writeSequence(b, substeps, WRITTEN_OUT, (part, t, h) => {
      b.comment(`flow ${flows[part]}`);
      target.flow(part, flows.length, t, h, next);
    });
    frame.checkFinite();
  });
}

function lower(model: Splitting, frame: Frame, rules: Rules): Traits {
  lowerFlows(model, frame);
  const conditions = seriesConditions(splittingSeries(model), splittingForests(model.flows).order);
  return { errorOrder: estimateOrder(conditions, rules) };
}

export const splitting: Family<Splitting> = {
  keys: {
    steps: matrix.optional().describe("Pairs of a flow and its fraction of the step, in the order in which they act."),
    flows: names.optional().describe("The flows, in the order of the problem's parts. Alphabetical by default."),
  },
  properties: { nystromOrder: "count", perturbationOrder: "count" },
  read(root, { scope }) {
    const entry = root.need("steps", 'add "steps: [[A, 1/2], [B, 1], [A, 1/2]]"');
    const pairs = readPairs(entry);
    const flows = readFlowNames(
      root.get("flows"),
      entry,
      pairs.map(([name]) => name.text),
    );
    const steps = pairs.map(([name, weight]) => {
      if (!flows.includes(name.text)) throw name.error(`there is no flow "${name.text}"`, suggest(name.text, flows));
      return { part: flows.indexOf(name.text), weight: scope.constant(weight) };
    });
    if (mergedFlows(steps).length === 0) throw entry.error("these steps move nothing", "check the weights");
    return { family: "splitting", flows, steps };
  },
  lower,
};
