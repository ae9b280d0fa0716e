import { z } from "zod";
import { estimateOrder, type Rules } from "../../conditions/decide.js";
import type { Tableau } from "../../conditions/runge-kutta.js";
import { type HalfStep, type HalfSteps, staggeredOrderConditions, staggeredPair } from "../../conditions/staggered.js";
import { Real } from "../../exact/real.js";
import { add, apply, element, num, ref } from "../../expression/expr.js";
import type { Formula, Frame } from "../../program/frame.js";
import type { Traits } from "../../program/program.js";
import { readTruth } from "../../spec/claims.js";
import { readMatrix, readVector, stageCount, type Vector } from "../../spec/coefficients.js";
import type { Entry } from "../../spec/entry.js";
import { matrix, validated, value, vector } from "../../spec/keys.js";
import type { Scope } from "../../spec/scope.js";
import type { Family, ReadContext } from "../family.js";
import { OSCILLATION_PROPERTIES } from "./properties.js";
import { isExplicitOnSeparable, SeparableStages } from "./separable-stages.js";
import { explicitStarter } from "./starters.js";

export interface Staggered {
  readonly family: "staggered";
  readonly halves: HalfSteps;
  /** What takes the initial momenta half a step ahead. There is none if they are given there. */
  readonly starter?: Tableau;
}

/** Writes the starter into the first step, and returns what it adds to the momenta. That is zero in later steps. */
function lowerStarter({ A, b: weights, c }: Tableau, frame: Frame, rules: Rules): Formula {
  const { b } = frame;
  const halved = (row: Vector) => row.map((entry) => entry.mul(Real.of(1, 2)));
  const p = { A: A.map(halved), b: halved(weights), c: halved(c) };
  const stages = new SeparableStages(frame, { q: { ...p, b: weights.map(() => Real.ZERO) }, p }, rules, false);
  const [lift, starting] = [frame.halfVector("lift", 1, "state"), b.kept("starting", 1)];
  const isStarting = apply("!=", ref(starting), 0);
  b.procedure("start", () => b.set(starting, 1));
  b.when(isStarting, () => {
    b.comment("the starter takes the momenta to t + h/2");
    stages.write();
    b.fill(lift, (i) => stages.increment(1, i));
  });
  b.procedure("accept", () =>
    b.when(isStarting, () => {
      b.fill(lift, () => 0);
      b.set(starting, 0);
    }),
  );
  return (i) => element(lift, i);
}

function lower({ halves, starter }: Staggered, frame: Frame, rules: Rules): Traits {
  frame.b.procedure("step", () => {
    const stages = new SeparableStages(frame, staggeredPair(halves), rules);
    const lift = starter ? lowerStarter(starter, frame, rules) : () => num(0);
    stages.write(lift);
    frame.b.comment("the positions at t + h, and the momenta at t + 3h/2");
    frame.addIncrement(
      (i) => stages.increment(0, i),
      (i) => add(lift(i), stages.increment(1, i)),
    );
  });
  return {
    errorOrder: estimateOrder(staggeredOrderConditions(halves), rules),
    history: true,
    paired: true,
    staggered: true,
  };
}

const HALF_KEYS = {
  A: matrix.optional().describe("How the partner's stages draw on its slopes. It is strictly lower triangular."),
  B: matrix.optional().describe("How the variable's own stages draw on its slopes. It is lower triangular."),
  d: vector.optional().describe("The weights. Their number is the number of stages."),
};

function readHalf(entry: Entry, scope: Scope): HalfStep {
  const stages = { count: stageCount(entry.need("d"), "d"), setBy: "d" };
  const triangular = (key: string, diagonal: number) => {
    const rows = readMatrix(entry.need(key), key, stages, scope);
    for (const [i, row] of rows.entries()) {
      const j = row.findLastIndex(({ isZero }) => !isZero);
      if (j < i + diagonal) continue;
      const shape = `${diagonal ? "" : "strictly "}lower triangular`;
      throw entry
        .need(key)
        .items[i].items[j].error(`${key}[${i + 1}][${j + 1}] makes the stages implicit`, `keep ${key} ${shape}`);
    }
    return rows;
  };
  return { A: triangular("A", 0), B: triangular("B", 1), d: readVector(entry.need("d"), "d", stages, scope) };
}

function readStarter(entry: Entry, { loadScheme }: ReadContext): Tableau {
  const { model, name } = loadScheme(entry);
  if (model.family === "runge-kutta" && isExplicitOnSeparable({ q: model, p: model })) return model;
  throw entry.error(`${name} cannot start a staggered scheme`, "name an explicit Runge-Kutta scheme, such as rk4");
}

export const staggered: Family<Staggered> = {
  keys: {
    ...HALF_KEYS,
    second: z.looseObject(HALF_KEYS).optional().describe("A, B and d for the momenta, if not those for the positions."),
    start: z.string().optional().describe("The explicit Runge-Kutta scheme that takes the momenta half a step ahead."),
    staggeredData: z
      .union([z.boolean(), value])
      .optional()
      .describe("1 if the initial momenta are those at t0 + h/2, so that no starter runs."),
  },
  properties: { ...OSCILLATION_PROPERTIES, stageConditions: "truth", starterOrder: "count", startKeepsOrder: "truth" },
  read(root, context) {
    const { scope, rules } = context;
    const [second, start, given] = ["second", "start", "staggeredData"].map((key) => root.get(key));
    const first = readHalf(root, scope);
    const halves: HalfSteps = [first, second ? readHalf(validated(second, HALF_KEYS), scope) : first];
    const starter = start
      ? readStarter(start, context)
      : explicitStarter(estimateOrder(staggeredOrderConditions(halves), rules));
    const isStaggered =
      given && (/^(true|false|yes|no)$/i.test(given.text) ? readTruth(given) : scope.integer(given, 0, 1) === 1);
    return { family: "staggered", halves, starter: isStaggered ? undefined : starter };
  },
  lower,
};
