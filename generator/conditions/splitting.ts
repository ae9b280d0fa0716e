import { Real } from "../exact/real.js";
import { allOf, decide, type Rules, type Verdict } from "./decide.js";
import { NYSTROM_TREES } from "./paired-trees.js";
import { equalEntries } from "./runge-kutta.js";
import { chained, flowSeries, type Series } from "./series.js";
import type { Forest } from "./trees.js";
import { LyndonWords } from "./words.js";

/** The exact flow of one part, counted from 0, over a fraction of the step. */
export interface Flow {
  readonly part: number;
  readonly weight: Real;
}

export interface FlowSequence {
  /** The name of each part's flow. */
  readonly flows: readonly string[];
  /** In the order in which they act. */
  readonly steps: readonly Flow[];
}

/** The same map, with neighbouring flows of one part joined and those of no length dropped. */
export function mergedFlows(steps: readonly Flow[], vanishes = (weight: Real) => weight.isZero): Flow[] {
  const merged: Flow[] = [];
  for (const { part, weight } of steps) {
    const total = merged.at(-1)?.part === part ? (merged.pop() as Flow).weight.add(weight) : weight;
    if (!vanishes(total)) merged.push({ part, weight: total });
  }
  return merged;
}

export const splittingSeries = ({ steps }: FlowSequence): Series =>
  chained(steps.map(({ part, weight }) => ({ series: flowSeries(part), weight })));

/** The forests on which each of a splitting's orders is decided. The last two are for two flows only. */
export function splittingForests(flows: readonly string[]): Record<string, Forest> {
  const letters = flows.map((name) => ({ name, degree: 1 }));
  const order = new LyndonWords(letters);
  if (flows.length !== 2) return { order };
  return {
    order,
    nystromOrder: NYSTROM_TREES.plain,
    perturbationOrder: new LyndonWords(letters, (prefix) => prefix.filter((letter) => letter === 1).length <= 1),
  };
}

/** Flows of different parts obey no relation, so the sequence must read the same backwards, and time must keep up. */
export function splittingSymmetry({ flows, steps }: FlowSequence, rules: Rules): Verdict<boolean> {
  const dropped: Verdict<boolean>[] = [];
  const merged = mergedFlows(steps, (weight) => {
    const verdict = decide(
      equalEntries([weight], [Real.ZERO], () => "a weight that is taken for 0"),
      rules,
    );
    if (verdict.value) dropped.push(verdict);
    return verdict.value === true;
  });
  const reversed = merged.toReversed();
  const odd = merged.findIndex(({ part }, k) => part !== reversed[k].part);
  if (odd >= 0) {
    const [first, last] = [merged[odd], reversed[odd]];
    return {
      value: false,
      evidence: dropped.every(({ evidence }) => evidence === "exact") ? "exact" : "bounded",
      witness: `flow ${odd + 1} is ${flows[first.part]} from the start, but ${flows[last.part]} from the end`,
      miss: Math.min(...merged.map(({ weight }) => Math.abs(weight.toNumber()))),
    };
  }
  const weights = (list: readonly Flow[]) => list.map(({ weight }) => weight);
  const elapsed = Real.sum(weights(merged.filter(({ part }) => part === 0)));
  return allOf([
    decide(
      equalEntries(weights(merged), weights(reversed), (k) => `flow ${k} against its mirror image`),
      rules,
    ),
    decide(
      equalEntries([elapsed], [Real.ONE], () => `the time that passes in ${flows[0]}`),
      rules,
    ),
    ...dropped,
  ]);
}
