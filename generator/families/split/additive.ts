import { z } from "zod";
import { additiveConditions } from "../../conditions/additive.js";
import { estimateOrder, type Rules } from "../../conditions/decide.js";
import { usedStages } from "../../conditions/reduce.js";
import type { Tableau } from "../../conditions/runge-kutta.js";
import type { Expr } from "../../expression/expr.js";
import { combination, type Frame, H, T } from "../../program/frame.js";
import type { Traits } from "../../program/program.js";
import { StageWriter, stageBlocks } from "../../program/stages.js";
import type { Vector } from "../../spec/coefficients.js";
import type { Entry } from "../../spec/entry.js";
import { validated, withKnownKeys } from "../../spec/keys.js";
import type { Family } from "../family.js";
import { errorTerms, readTableau, TABLEAU_KEYS } from "../runge-kutta.js";

type Part = Tableau & { readonly bhat?: Vector };

export interface Additive {
  readonly family: "additive";
  /** The explicit tableau, for the non-stiff terms, and the implicit one, for the stiff terms. */
  readonly parts: readonly [Part, Part];
}

/** How the two parts are marked in trees and in a kernel's names. */
export const ADDITIVE_MARKS = ["E", "I"];

const NAMES = ["explicit", "implicit"];

/** The pair with its embedded weights in place of its weights, if it has any. */
export const embeddedParts = ({ parts }: Additive): Tableau[] | undefined =>
  parts[0].bhat && parts.map((part) => ({ ...part, b: part.bhat as Vector }));

/** A stage that waits for itself through an entry of the explicit tableau, with the stage of that entry. */
export function explicitCycle(parts: readonly Tableau[]): [number, number] | undefined {
  const { A } = parts[0];
  const blocks = stageBlocks(
    parts.map((part) => part.A),
    [...A.keys()],
  );
  const pairs = blocks.flatMap((block) => block.flatMap((i) => block.map((j): [number, number] => [i, j])));
  return pairs.find(([i, j]) => !A[i][j].isZero);
}

function checkPair(parts: Additive["parts"], entries: readonly Entry[]): void {
  const [first, second] = parts.map(({ b }) => b.length);
  if (first !== second) {
    throw entries[1].keyError(
      `the explicit part has ${first} stages, and the implicit one ${second}`,
      "give both the same number, with a first row and column of zeros where one starts later",
    );
  }
  const bare = parts.findIndex(({ bhat }) => !bhat);
  if (bare >= 0 && parts[1 - bare].bhat)
    throw entries[bare].keyError("only the other part has bhat", "give it in both");
  const cycle = explicitCycle(parts);
  if (cycle) {
    throw entries[0].keyError(
      `the explicit part is not explicit: through A[${cycle[0] + 1}][${cycle[1] + 1}] a stage depends on itself`,
      "keep its entries below the diagonal",
    );
  }
}

function lower(model: Additive, frame: Frame, rules: Rules): Traits {
  const { b, y } = frame;
  const { parts } = model;
  const embedded = embeddedParts(model);
  const matrices = parts.map(({ A }) => A);
  const slopes = parts.map((part, k) => part.b.map((_, i) => frame.vector(`k${ADDITIVE_MARKS[k]}${i + 1}`)));
  const writers = parts.map((part, k) => new StageWriter(frame, part, k ? "stiff" : "nonstiff", ADDITIVE_MARKS[k]));
  const weights = parts.map((part) => [part.b, part.bhat ?? []]);
  const used = usedStages(matrices, weights.flat());
  const isRead = (k: number, j: number) =>
    [...weights[k], ...used.map((i) => matrices[k][i])].some((row) => row[j]?.isZero === false);
  const both = (terms: (k: number) => ReturnType<StageWriter["terms"]>) => combination(H, [...terms(0), ...terms(1)]);
  b.procedure("step", () => {
    for (const block of stageBlocks(matrices, used)) {
      for (const k of [1, 0]) {
        const others = (i: number, index: Expr) => writers[1 - k].rowTerms(i, slopes[1 - k], index);
        writers[k].write(
          block.filter((j) => isRead(k, j)),
          { t: T, h: H, from: y, slopes: slopes[k], others },
        );
      }
    }
    b.comment("the new state");
    frame.addIncrement((i) =>
      both((k) => writers[k].terms(parts[k].b, (j) => `b${ADDITIVE_MARKS[k]}${j + 1}`, slopes[k], i)),
    );
    if (!embedded) return;
    const errors = parts.map((part, k) => errorTerms(frame, part, embedded[k].b, slopes[k], rules));
    b.when(b.setting("estimating"), () => b.fill(frame.vector("error", "trial"), (i) => both((k) => errors[k](i))));
  });
  const orders = [parts, embedded ?? parts].map((pair) =>
    estimateOrder(additiveConditions(pair, ADDITIVE_MARKS), rules),
  );
  return { errorOrder: Math.min(...orders) };
}

export const additive: Family<Additive> = {
  keys: {
    parts: z
      .record(z.string(), z.looseObject(TABLEAU_KEYS))
      .optional()
      .describe("The tableau `explicit` for the non-stiff terms, and `implicit` for the stiff ones."),
  },
  properties: { explicitOrder: "count", implicitOrder: "count" },
  read(root, { scope }) {
    const mend = 'give "parts:" with the tableaux "explicit:" and "implicit:"';
    const given = withKnownKeys(root.need("parts", mend), NAMES, "part");
    const entries = NAMES.map((name) => given.need(name, mend));
    const [explicit, implicit] = entries.map((entry) => readTableau(validated(entry, TABLEAU_KEYS), scope));
    checkPair([explicit, implicit], entries);
    return { family: "additive", parts: [explicit, implicit] };
  },
  lower,
};
