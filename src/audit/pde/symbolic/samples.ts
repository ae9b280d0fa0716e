import { InputError } from "../../../../generator/errors.js";
import { evaluator } from "../../../../generator/expression/evaluate.js";
import { apply, num, ref } from "../../../../generator/expression/expr.js";
import { splitter } from "../../../../generator/fields/complex.js";
import { remembered } from "./algebra.js";
import { NoExpansion } from "./terms.js";

export type Complex = readonly [re: number, im: number];

/** A function, compiled for a pattern such as `^ complex real`. */
const compiled = remembered((pattern: string) => {
  const [op, ...kinds] = pattern.split(" ");
  const split = splitter((leaf) =>
    leaf.kind === "name" ? [leaf, kinds[Number(leaf.name)] === "real" ? num(0) : ref(`${leaf.name}.im`)] : undefined,
  );
  try {
    const parts = split(apply(op, ...kinds.map((_, k) => ref(`${k}`))));
    return evaluator(
      parts,
      kinds.flatMap((_, k) => [`${k}`, `${k}.im`]),
    );
  } catch (error) {
    throw error instanceof InputError ? new NoExpansion() : error;
  }
});

/** The value of a function in doubles. A root or logarithm of a negative number is complex. */
export function callAt(op: string, args: readonly Complex[]): Complex {
  const leavesReals = (op === "^" || op === "log") && args[0][0] < 0;
  const kinds = args.map(([, im], k) => (im !== 0 || (k === 0 && leavesReals) ? "complex" : "real"));
  const out = new Float64Array(2);
  compiled([op, ...kinds].join(" "))(args.flat(), out);
  return [out[0], out[1]];
}

/** A number in (0, 1) that follows no pattern, and is the same on every run. */
export function scattered(first: number, second: number): number {
  const wave = Math.sin(12.9898 * (first + 1) + 78.233 * (second + 1)) * 43758.5453;
  return wave - Math.floor(wave);
}
