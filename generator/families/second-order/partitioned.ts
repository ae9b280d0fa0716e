import { z } from "zod";
import { decide, estimateOrder, type Rules } from "../../conditions/decide.js";
import { FORCED_TREES, type Forests, GENERAL_TREES, SEPARABLE_TREES } from "../../conditions/paired-trees.js";
import { partitionedOrderConditions, type TableauPair } from "../../conditions/partitioned.js";
import { usedStages } from "../../conditions/reduce.js";
import { equalEntries, type Tableau } from "../../conditions/runge-kutta.js";
import { InputError } from "../../errors.js";
import { Real } from "../../exact/real.js";
import { add, apply, type Expr, element, integerOf, mul } from "../../expression/expr.js";
import { combination, type Formula, type Frame, H, T, type Term } from "../../program/frame.js";
import { StageSolver } from "../../program/newton.js";
import type { Traits } from "../../program/program.js";
import { entryName, stageBlocks, stageComment } from "../../program/stages.js";
import { readTruth } from "../../spec/claims.js";
import type { Entry } from "../../spec/entry.js";
import { validated } from "../../spec/keys.js";
import type { Scope } from "../../spec/scope.js";
import type { Family } from "../family.js";
import { readTableau, TABLEAU_KEYS } from "../runge-kutta.js";
import { OSCILLATION_PROPERTIES } from "./properties.js";
import { isExplicitOnSeparable, SeparableStages } from "./separable-stages.js";
import { rowTerms } from "./terms.js";

export interface Partitioned extends TableauPair {
  readonly family: "partitioned";
  /** Whether the scheme is meant for separable equations alone. If not, both tableaux have the nodes of q. */
  readonly separable: boolean;
  /** Whether the spec gave nodes for p that are neither these nor its row sums, and that therefore play no part. */
  readonly hasIdleNodes: boolean;
}

/** The trees of the equations that a scheme is meant for. */
export const treesFor = ({ separable }: Partitioned): Forests => (separable ? SEPARABLE_TREES : GENERAL_TREES);

/** The trees of the separable equations among them. */
export const separableTreesFor = ({ separable }: Partitioned): Forests => (separable ? SEPARABLE_TREES : FORCED_TREES);

/** Whether the target has a problem built in that separates. It is asked outside any procedure, so nothing is written. */
function separates(frame: Frame): boolean {
  if (!frame.target.problem) return false;
  try {
    frame.target.evaluate("velocity", T, frame.y, frame.next);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function lowerGeneral({ q, p }: TableauPair, frame: Frame): void {
  const { b, target, y } = frame;
  const slopes = q.b.map((_, i) => frame.vector(`k${i + 1}`));
  const coefficient = (i: number, j: number): Formula => {
    const [aq, ap] = [q.A[i][j], p.A[i][j]];
    const named = (letter: string, value: Real) => b.constant(entryName(letter, i, j), value);
    return (index) =>
      aq.equals(ap) ? named("a", aq) : apply("where", apply("<", index, frame.half), named("aq", aq), named("ap", ap));
  };
  const stage = (i: number) => ({
    slope: slopes[i],
    state: frame.vector(`Y${i + 1}`),
    time: add(T, mul(H, b.constant(`c${i + 1}`, q.c[i]))),
    value: (index: Expr) =>
      add(
        element(y, index),
        combination(
          H,
          slopes.map((slope, j): Term => [coefficient(i, j)(index), element(slope, index)]),
        ),
      ),
  });
  for (const block of stageBlocks([q.A, p.A], usedStages([q.A, p.A], [q.b, p.b]))) {
    b.comment(stageComment(block));
    const stages = block.map(stage);
    if (block.some((i) => block.some((j) => !q.A[i][j].isZero || !p.A[i][j].isZero))) {
      const coupling = block.map((i) => block.map((j) => coefficient(i, j)));
      new StageSolver(b, target, "f", target.size, coupling).solve(H, stages);
      continue;
    }
    const [{ state, value, time, slope }] = stages;
    b.fill(state, value);
    target.evaluate("f", time, state, slope);
  }
  b.comment("the new state");
  frame.addIncrement(
    (i) => combination(H, rowTerms(b, q.b, slopes, i, "bq")),
    (i) => combination(H, rowTerms(b, p.b, slopes, frame.place(1, i), "bp")),
  );
}

function lowerSeparable(pair: TableauPair, frame: Frame, rules: Rules): void {
  const stages = new SeparableStages(frame, pair, rules);
  stages.write();
  frame.b.comment("the new state");
  frame.addIncrement(
    (i) => stages.increment(0, i),
    (i) => stages.increment(1, i),
  );
}

function lower(model: Partitioned, frame: Frame, rules: Rules): Traits {
  const { problem } = frame.target;
  const count = integerOf(frame.target.size) ?? 0;
  if (problem && count % 2 !== 0) {
    throw new InputError(
      `the scheme does not fit the problem ${problem.name}: it needs as many momenta as positions, and there are ${count} variables`,
      "list the positions first and then the momenta",
    );
  }
  const isApart = model.separable || (isExplicitOnSeparable(model) && separates(frame));
  frame.b.procedure("step", () => (isApart ? lowerSeparable(model, frame, rules) : lowerGeneral(model, frame)));
  return { errorOrder: estimateOrder(partitionedOrderConditions(model, treesFor(model).timed), rules), paired: true };
}

const { bhat: _, ...PART_KEYS } = TABLEAU_KEYS;
const PARTS = { q: z.unknown().optional(), p: z.unknown().optional() };

function readPart(parts: Entry, name: string, scope: Scope): Tableau {
  const entry = validated(parts.need(name, 'give the tableaux "q:" and "p:"'), PART_KEYS);
  const { bhat, ...tableau } = readTableau(entry, scope);
  if (bhat) throw entry.error("a partitioned scheme has no embedded weights", "keep one row of weights");
  return tableau;
}

export const partitioned: Family<Partitioned> = {
  keys: {
    parts: z
      .record(z.string(), z.looseObject(PART_KEYS))
      .optional()
      .describe("The tableau q, which updates the positions, and the tableau p, which updates the momenta."),
    separable: z
      .union([z.boolean(), z.string()])
      .optional()
      .describe("Whether the scheme is an explicit one for q' = velocity(t, p) and p' = force(t, q) alone."),
  },
  properties: {
    ...OSCILLATION_PROPERTIES,
    generalOrder: "count",
    separableOrder: "count",
    separableExplicit: "truth",
    separableSymplectic: "truth",
    separableKernelAgrees: "truth",
  },
  read(root, { scope, rules }) {
    const parts = validated(root.need("parts", 'add "parts:" with the tableaux "q:" and "p:"'), PARTS);
    const [q, p] = ["q", "p"].map((name) => readPart(parts, name, scope));
    if (q.b.length !== p.b.length) {
      throw parts
        .need("p")
        .keyError(`p has ${p.b.length} stages, but q has ${q.b.length}`, "pad the shorter tableau with zeros");
    }
    const flag = root.get("separable");
    if (flag && readTruth(flag)) {
      if (isExplicitOnSeparable({ q, p })) return { family: "partitioned", q, p, separable: true, hasIdleNodes: false };
      throw flag.error(
        "these stages are implicit even on separable equations",
        'remove "separable", and claim "separableOrder"',
      );
    }
    const hasIdleNodes = [q.c, p.A.map(Real.sum)].every(
      (nodes) => !decide(equalEntries(p.c, nodes, String), rules).value,
    );
    return { family: "partitioned", q, p: { ...p, c: q.c }, separable: false, hasIdleNodes };
  },
  lower,
};
