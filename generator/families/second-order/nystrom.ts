import { decide, estimateOrder, type Rules } from "../../conditions/decide.js";
import { type NystromTableau, nystromFsalConditions, nystromOrderConditions } from "../../conditions/nystrom.js";
import { usedStages } from "../../conditions/reduce.js";
import { Real } from "../../exact/real.js";
import { type Expr, mul } from "../../expression/expr.js";
import { type Frame, H, type Piecewise } from "../../program/frame.js";
import type { Traits } from "../../program/program.js";
import { readMatrix, readVector, stageCount, type Vector } from "../../spec/coefficients.js";
import { matrix, vector } from "../../spec/keys.js";
import type { Family } from "../family.js";
import { evaluateForce, NystromStages } from "./nystrom-stages.js";
import { OSCILLATION_PROPERTIES } from "./properties.js";

export interface Nystrom extends NystromTableau {
  readonly family: "nystrom";
  /** The weights of the embedded scheme. */
  readonly embedded?: Pick<NystromTableau, "b" | "bbar">;
}

function lower(model: Nystrom, frame: Frame, rules: Rules): Traits {
  const { b, target } = frame;
  const { A, embedded } = model;
  const last = A.length - 1;
  const fsal = last > 0 && decide(nystromFsalConditions(model), rules).value === true;
  const forces = A.map((_, i) =>
    frame.halfVector(`k${i + 1}`, 1, fsal && i === 0 ? "state" : fsal && i === last ? "trial" : "scratch"),
  );
  const carried = A.map((_, i) => (fsal && i === last ? Real.ONE : Real.ZERO));
  const main = usedStages([A], [model.b, model.bbar, carried]);
  const extra = embedded ? usedStages([A], [embedded.b, embedded.bbar]).filter((i) => !main.includes(i)) : [];
  const isOpen = (i: number) => !(fsal && i === 0);
  const stages = new NystromStages(frame, model, forces);
  const drift = (momentum: Expr, i: Expr) => mul(H, target.inverseMass(i), momentum);
  b.procedure("step", () => {
    stages.write(main.filter(isOpen));
    b.comment("the new state");
    frame.addIncrement(
      (i) => drift(stages.meanMomentum(i), i),
      (i) => stages.impulse(model.b, "b", i),
    );
    if (!embedded) return;
    b.when(b.setting("estimating"), () => {
      stages.write(extra.filter(isOpen));
      const gap = (key: "b" | "bbar") => model[key].map((weight, j) => weight.sub(embedded[key][j]));
      const error = frame.vector("error", "trial");
      const estimates: Piecewise = [
        (i) => drift(stages.impulse(gap("bbar"), "ebar", i), i),
        (i) => stages.impulse(gap("b"), "e", i),
      ];
      frame.eachOf(estimates, (i, value) => b.store(error, i, value));
    });
  });
  if (fsal) {
    b.procedure("start", () => evaluateForce(frame, forces[0]));
    b.procedure("accept", () => b.move(forces[0], forces[last]));
  }
  const orders = [model, { ...model, ...embedded }].map((tableau) =>
    estimateOrder(nystromOrderConditions(tableau), rules),
  );
  return { errorOrder: Math.min(...orders), paired: true };
}

export const nystrom: Family<Nystrom> = {
  keys: {
    c: vector.optional().describe("The nodes."),
    A: matrix.optional().describe("One row for each stage, which multiplies h^2. Short rows are padded with zeros."),
    b: vector.optional().describe("The weights that update y'. Their number is the number of stages."),
    bbar: vector.optional().describe("The weights that update y. They are b (1 - c) by default."),
    bhat: vector.optional().describe("The embedded weights for y'. Without them, only the error in y is estimated."),
    bbarhat: vector.optional().describe("The embedded weights for y. They are bhat (1 - c) by default."),
  },
  properties: OSCILLATION_PROPERTIES,
  read(root, { scope }) {
    const stages = { count: stageCount(root.need("b"), "b"), setBy: "b" };
    const c = readVector(
      root.need("c", 'add "c:", as the nodes of a Nyström method do not follow from A'),
      "c",
      stages,
      scope,
      true,
    );
    const [b, bbar, bhat, bbarhat] = ["b", "bbar", "bhat", "bbarhat"].map(
      (key) => root.get(key) && readVector(root.need(key), key, stages, scope),
    ) as [Vector, ...(Vector | undefined)[]];
    const weights = (row: Vector, bar: Vector | undefined) => ({
      b: row,
      bbar: bar ?? row.map((weight, j) => weight.mul(Real.ONE.sub(c[j]))),
    });
    return {
      family: "nystrom",
      A: readMatrix(root.need("A"), "A", stages, scope),
      c,
      ...weights(b, bbar),
      embedded: (bhat ?? bbarhat) && weights(bhat ?? b, bbarhat),
    };
  },
  lower,
};
