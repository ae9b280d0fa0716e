import { z } from "zod";
import { decide, estimateOrder, type Rules } from "../conditions/decide.js";
import { usedStages } from "../conditions/reduce.js";
import { equalEntries, fsalConditions, OrderTheory, type Tableau } from "../conditions/runge-kutta.js";
import { stabilityFunctionOf } from "../conditions/stability-function.js";
import { floating, floatingToRational } from "../exact/floating.js";
import type { Polynomial } from "../exact/polynomial.js";
import { Real } from "../exact/real.js";
import { polynomialValue } from "../expression/constant.js";
import { add, type Expr, element, mul, num, ref, sub } from "../expression/expr.js";
import { combination, type Frame, H, T, type Term } from "../program/frame.js";
import type { Traits } from "../program/program.js";
import { entryName, StageWriter } from "../program/stages.js";
import { readMatrix, readVector, type Stages, stageCount, type Vector } from "../spec/coefficients.js";
import { readDrawnTableau } from "../spec/drawn-tableau.js";
import type { Entry } from "../spec/entry.js";
import { matrix, value, vector } from "../spec/keys.js";
import type { Scope } from "../spec/scope.js";
import type { Family } from "./family.js";

export interface RungeKutta extends Tableau {
  readonly family: "runge-kutta";
  readonly bhat?: Vector;
  /** For each stage, its weight b_i(theta) at the fraction theta of the step. */
  readonly dense?: readonly Polynomial<Real>[];
}

export const TABLEAU_KEYS = {
  A: matrix.optional().describe("One row for each stage. Short rows are padded with zeros."),
  b: vector.optional().describe("The weights. Their number is the number of stages."),
  c: vector.optional().describe("The nodes. The row sums of A by default."),
  bhat: vector.optional().describe("The embedded weights, not their difference from b."),
  tableau: z.string().optional().describe("c, A, b and bhat drawn as in print."),
};

function tableauEntries(root: Entry): Record<"A" | "b", Entry> & Record<"c" | "bhat", Entry | undefined> {
  const drawing = root.get("tableau");
  if (!drawing) {
    const need = (key: string) => root.need(key, 'give "A:" and "b:", or draw them under "tableau: |"');
    return { A: need("A"), b: need("b"), c: root.get("c"), bhat: root.get("bhat") };
  }
  const { A, c, weights } = readDrawnTableau(drawing);
  const twice = root.get("A") ?? root.get("b") ?? (c && root.get("c")) ?? (weights[1] && root.get("bhat"));
  if (twice) throw twice.keyError("the drawn tableau gives this already", "keep one of the two");
  if (weights[2]) throw weights[2].error("a tableau has at most two rows of weights", "keep b and bhat");
  return { A, b: weights[0], c: c ?? root.get("c"), bhat: weights[1] ?? root.get("bhat") };
}

/** Reads TABLEAU_KEYS. */
export function readTableau(root: Entry, scope: Scope): Tableau & { bhat?: Vector } {
  const entries = tableauEntries(root);
  const stages = root.get("tableau")
    ? { count: stageCount(entries.A, "the tableau"), setBy: "the tableau" }
    : { count: stageCount(entries.b, "b"), setBy: "b" };
  const A = readMatrix(entries.A, "A", stages, scope);
  return {
    A,
    b: readVector(entries.b, "b", stages, scope),
    c: entries.c ? readVector(entries.c, "c", stages, scope, true) : A.map(Real.sum),
    bhat: entries.bhat && readVector(entries.bhat, "bhat", stages, scope),
  };
}

function readDense(entry: Entry, stages: Stages, scope: Scope): Polynomial<Real>[] {
  if (entry.items.length !== stages.count) {
    throw entry.error(
      `dense has ${entry.items.length} entries, but there are ${stages.count} stages`,
      "give a polynomial for each",
    );
  }
  return entry.items.map((item) => {
    if (item.isList) return [Real.ZERO, ...item.items.map((coefficient) => scope.constant(coefficient))];
    if (scope.has("theta"))
      throw item.error('"theta" is the variable here, but the spec defines it too', "list the coefficients instead");
    return polynomialValue(scope.expression(item, new Map([["theta", ref("theta")]])), "theta");
  });
}

/** The terms of (b - bhat) . k. If the differences sum to zero they multiply k_j - k_1, so a constant f gives just 0. */
export function errorTerms(
  frame: Frame,
  { b }: Pick<Tableau, "b">,
  bhat: Vector,
  slopes: readonly string[],
  rules: Rules,
) {
  const weights = b.map((weight, j) => weight.sub(bhat[j]));
  const first = weights.findIndex((weight) => !weight.isZero);
  const balanced = decide(equalEntries([Real.sum(b)], [Real.sum(bhat)], String), rules).value;
  return (i: Expr): Term[] =>
    weights.flatMap((weight, j): Term[] => {
      if (weight.isZero || (balanced && j === first)) return [];
      return [
        [frame.b.constant(`e${j + 1}`, weight), sub(element(slopes[j], i), balanced ? element(slopes[first], i) : 0)],
      ];
    });
}

function lowerInterpolant(
  { b, y, target }: Frame,
  dense: readonly Polynomial<Real>[],
  slopes: readonly string[],
): void {
  b.procedure("interpolate", () => {
    const weights = dense.map((polynomial, j) => {
      const coefficients = polynomial.map((coefficient, k) => b.constant(entryName("d", j, k - 1), coefficient));
      return b.let(
        `w${j + 1}`,
        coefficients.reduceRight((total, coefficient) => add(coefficient, mul(ref("theta"), total)), num(0)),
      );
    });
    b.each(0, target.size, (i) =>
      b.store(
        "out",
        i,
        add(
          element(y, i),
          combination(
            H,
            weights.map((weight, j) => [weight, element(slopes[j], i)]),
          ),
        ),
      ),
    );
  });
}

/** The coefficients of R(z), if the stages that the new state draws on are explicit. */
function stabilityPolynomial(tableau: Tableau, used: readonly number[]): number[] | undefined {
  if (used.some((i) => tableau.A[i].some((entry, j) => j >= i && !entry.isZero))) return undefined;
  const series = stabilityFunctionOf(tableau).series(floating);
  const coefficients = Array.from({ length: used.length + 1 }, (_, k) => floatingToRational(series(k)).toNumber());
  return coefficients.slice(0, coefficients.findLastIndex((coefficient) => coefficient !== 0) + 1);
}

function lower(model: RungeKutta, frame: Frame, rules: Rules): Traits {
  const { b, target, y, next } = frame;
  const { A, bhat, dense } = model;
  const last = A.length - 1;
  const fsal = last > 0 && decide(fsalConditions(model), rules).value === true;
  const interpolated = dense?.map((polynomial) => polynomial.find((coefficient) => !coefficient.isZero) ?? Real.ZERO);
  const slopes = A.map((_, i) => {
    const isRead = interpolated?.[i].isZero === false || (fsal && i === last);
    return frame.vector(`k${i + 1}`, fsal && i === 0 ? "state" : isRead ? "trial" : "scratch");
  });
  const main = usedStages([A], [model.b]);
  // An explicit last stage that is the next step's first is evaluated at the new state itself.
  const closing = fsal && !main.includes(last);
  const isOpen = (i: number) => !(fsal && i === 0) && !(closing && i === last);
  const extra = usedStages([A], [bhat ?? [], interpolated ?? []]).filter((i) => !main.includes(i));
  const stages = new StageWriter(frame, model);
  const application = { t: T, h: H, from: y, slopes };
  b.procedure("step", () => {
    stages.write(main.filter(isOpen), application);
    b.comment("the new state");
    frame.addIncrement((i) =>
      combination(
        H,
        stages.terms(model.b, (j) => `b${j + 1}`, slopes, i),
      ),
    );
    if (closing) {
      b.comment(`stage ${last + 1}, which is the next step's first`);
      target.evaluate("f", add(T, H), next, slopes[last]);
    }
    b.when(b.setting("estimating"), () => {
      stages.write(extra.filter(isOpen), application);
      if (!bhat) return;
      const terms = errorTerms(frame, model, bhat, slopes, rules);
      b.fill(frame.vector("error", "trial"), (i) => combination(H, terms(i)));
    });
  });
  if (fsal) {
    b.procedure("start", () => target.evaluate("f", T, y, slopes[0]));
    b.procedure("accept", () => b.move(slopes[0], slopes[last]));
  }
  if (dense) lowerInterpolant(frame, dense, slopes);
  const theory = new OrderTheory(model);
  return {
    errorOrder: Math.min(...[model.b, bhat ?? model.b].map((row) => estimateOrder(theory.conditions(row), rules))),
    stabilityPolynomial: stabilityPolynomial(model, main),
  };
}

export const rungeKutta: Family<RungeKutta> = {
  keys: {
    ...TABLEAU_KEYS,
    dense: z
      .array(z.union([value, vector]))
      .optional()
      .describe("Each stage's weight as a polynomial in theta, or the coefficients of theta, theta^2, ..."),
  },
  read(root, { scope }) {
    const tableau = readTableau(root, scope);
    const dense = root.get("dense");
    return {
      family: "runge-kutta",
      ...tableau,
      dense: dense && readDense(dense, { count: tableau.b.length, setBy: "b" }, scope),
    };
  },
  lower,
};
