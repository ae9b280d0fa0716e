import { estimateOrder, type Rules } from "../../conditions/decide.js";
import { inForm, type RosenbrockTableau, rosenbrockConditions } from "../../conditions/rosenbrock.js";
import { Real } from "../../exact/real.js";
import { add, apply, type Expr, element, mul, neg, ref } from "../../expression/expr.js";
import { combination, type Frame, H, T, type Term } from "../../program/frame.js";
import type { Traits } from "../../program/program.js";
import { entryName } from "../../program/stages.js";
import { readMatrix, readVector, stageCount, type Vector } from "../../spec/coefficients.js";
import { matrix, value, vector } from "../../spec/keys.js";
import type { Family } from "../family.js";

export interface Rosenbrock extends RosenbrockTableau {
  readonly family: "rosenbrock";
}

/** Writes the factors of I - gamma h J at the state, and returns what solves with them in place. */
function writeFactors({ b, target, y }: Frame, gamma: Expr): (vector: string) => void {
  const { size } = target;
  const factors = b.array("factors", mul(size, size), "scratch");
  const pivots = b.array("pivots", size, "scratch", { integer: true });
  const diagonal = (i: Expr) => mul(i, add(size, 1));
  target.jacobian("f", T, y, factors);
  b.fill(factors, (i) => neg(mul(H, gamma, element(factors, i))));
  b.each(0, size, (i) => b.store(factors, diagonal(i), add(element(factors, diagonal(i)), 1)));
  const system = [ref(factors), ref(pivots), size];
  b.when(apply("!=", b.routine("luFactor", system, "singular"), 0), () => b.fail("singular"));
  return (vector) => b.routine("luSolve", [...system, ref(vector)]);
}

/** In the form C, which needs no product with J, and for k = u/h, which needs no division by h. */
function lower(model: Rosenbrock, frame: Frame, rules: Rules): Traits {
  const { b, target, y } = frame;
  const [classical, { A, coupling, b: weights, bhat }] = [inForm("G", model), inForm("C", model)];
  const slopes = A.map((_, i) => frame.vector(`k${i + 1}`));
  const terms = (row: Vector, name: (j: number) => string, index: Expr): Term[] =>
    row.map((entry, j) => [b.constant(name(j), entry), element(slopes[j], index)]);
  const [state, rate, drive] = ["Y", "F", "ft"].map((name) => frame.vector(name));
  b.procedure("step", () => {
    const gamma = b.constant("gamma", model.gamma);
    const solve = writeFactors(frame, gamma);
    target.evaluate("timeDerivative", T, y, drive);
    for (const [i, row] of A.entries()) {
      b.comment(`stage ${i + 1}`);
      if (i === 0) target.evaluate("f", T, y, rate);
      else if (row.some((entry, j) => !entry.equals(A[i - 1][j]))) {
        b.fill(state, (index) =>
          add(
            element(y, index),
            combination(
              H,
              terms(row, (j) => entryName("a", i, j), index),
            ),
          ),
        );
        target.evaluate("f", add(T, mul(H, b.constant(`alpha${i + 1}`, Real.sum(classical.A[i])))), state, rate);
      }
      const lead = b.constant(`gamma${i + 1}`, Real.sum([model.gamma, ...classical.coupling[i]]));
      b.fill(slopes[i], (index) => {
        const earlier = terms(coupling[i], (j) => entryName("c", i, j), index).map((term) => mul(...term));
        return mul(gamma, add(element(rate, index), mul(H, lead, element(drive, index)), ...earlier));
      });
      solve(slopes[i]);
    }
    b.comment("the new state");
    frame.addIncrement((i) =>
      combination(
        H,
        terms(weights, (j) => `m${j + 1}`, i),
      ),
    );
    if (!bhat) return;
    const differences = weights.map((weight, j) => weight.sub(bhat[j]));
    b.when(b.setting("estimating"), () =>
      b.fill(frame.vector("error", "trial"), (i) =>
        combination(
          H,
          terms(differences, (j) => `e${j + 1}`, i),
        ),
      ),
    );
  });
  const orders = [model.b, model.bhat ?? model.b].map((row) => estimateOrder(rosenbrockConditions(model, row), rules));
  return { errorOrder: Math.min(...orders) };
}

export const rosenbrock: Family<Rosenbrock> = {
  keys: {
    gamma: value.optional().describe("The diagonal, as in I - gamma h J."),
    A: matrix.optional().describe("The weights of earlier stages in the argument of f."),
    G: matrix.optional().describe("The weights of earlier stages in the product with J, below the diagonal."),
    C: matrix.optional().describe("In place of G, for a method in the form that needs no product with J."),
    b: vector.optional().describe("The weights. Their number is the number of stages."),
    bhat: vector.optional().describe("The embedded weights, not their difference from b."),
  },
  read(root, { scope }) {
    const [diagonal, weights, embedded, transformed] = [
      root.need("gamma"),
      root.need("b"),
      root.get("bhat"),
      root.get("C"),
    ];
    const gamma = scope.constant(diagonal);
    if (gamma.isZero) throw diagonal.error("with gamma = 0 there is nothing to solve", "use the family runge-kutta");
    if (transformed && root.get("G")) throw transformed.keyError("G gives the coupling already", "keep one of the two");
    const stages = { count: stageCount(weights, "b"), setBy: "b" };
    const lowerTriangle = (name: string, mend?: string) => {
      const entry = root.need(name, mend);
      const rows = readMatrix(entry, name, stages, scope);
      for (const [i, row] of rows.entries()) {
        const j = row.findIndex((item, column) => column >= i && !item.isZero);
        if (j < 0) continue;
        const reason = `${name}[${i + 1}][${j + 1}] is not below the diagonal`;
        throw entry.items[i].items[j].error(reason, 'a stage draws only on earlier ones, and the diagonal is "gamma:"');
      }
      return rows;
    };
    const form = transformed ? "C" : "G";
    return {
      family: "rosenbrock",
      form,
      gamma,
      A: lowerTriangle("A"),
      coupling: lowerTriangle(form, 'add "G:", or "C:" if the method is printed in that form'),
      b: readVector(weights, "b", stages, scope),
      bhat: embedded && readVector(embedded, "bhat", stages, scope),
    };
  },
  lower,
};
