import { evaluator } from "../expression/evaluate.js";
import type { Expr } from "../expression/expr.js";
import type { Scope } from "../spec/scope.js";

/** What the readers of a problem's further keys know of it. */
export interface Equations {
  readonly variables: readonly string[];
  readonly rates: readonly Expr[];
  readonly hamiltonian?: Expr;
  readonly parameters: ReadonlyMap<string, number>;
  readonly scope: Scope;
}

/** The name of a flow's length of time, once it is resolved. No spec can use it. */
export const DURATION = "#h";

/** The first k at which left[k] and right[k] differ at one of a few unremarkable points, or -1. */
export function firstDifference(left: readonly Expr[], right: readonly Expr[], equations: Equations): number {
  const free = ["t", DURATION, ...equations.variables];
  const values = evaluator([...left, ...right], [...free, ...equations.parameters.keys()]);
  const out = new Float64Array(2 * left.length);
  for (const phase of [0.31, 0.57, 0.83]) {
    values([...free.map((_, k) => 0.2 + ((phase * (k + 1) ** 1.5) % 0.7)), ...equations.parameters.values()], out);
    const differs = (a: number, b: number) => Math.abs(a - b) > 1e-9 * (Math.abs(a) + Math.abs(b)) + 1e-13;
    const k = left.findIndex((_, j) => differs(out[j], out[left.length + j]));
    if (k >= 0) return k;
  }
  return -1;
}
