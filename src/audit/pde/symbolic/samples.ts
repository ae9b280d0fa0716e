import { InputError } from "../../../../generator/errors.js";
import { evaluator } from "../../../../generator/expression/evaluate.js";
import { apply, num, ref } from "../../../../generator/expression/expr.js";
import { splitter } from "../../../../generator/fields/complex.js";
import { remembered } from "../../../../generator/remembered.js";
import { type Atom, NoExpansion, type Sum, type Terms } from "./terms.js";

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
function callAt(op: string, args: readonly Complex[]): Complex {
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

/** A value, and the size of what was added up to get it. */
export interface Sample {
  readonly value: Complex;
  readonly size: number;
}

export const modulus = (z: Complex): number => Math.hypot(...z);
export const plainSample = (re: number, im = 0): Sample => ({ value: [re, im], size: Math.hypot(re, im) });
export const isPi = (atom: Atom): boolean => atom.kind === "symbol" && atom.name === "pi";

/** Evaluates sums in doubles, given the values of symbols and jets. */
export function sampler(table: Terms, leaf: (atom: Atom) => Sample): (sum: Sum) => Sample {
  const ofAtom = remembered((atom: Atom): Sample => {
    if (atom.kind === "root") return plainSample(...callAt("^", [ofSum(atom.base).value, [1 / atom.index, 0]]));
    if (atom.kind !== "call")
      return atom === table.i.atoms[0] ? plainSample(0, 1) : isPi(atom) ? plainSample(Math.PI) : leaf(atom);
    const value = callAt(
      atom.op,
      atom.args.map((arg) => ofSum(arg).value),
    );
    // A value such as sin(pi) is all rounding.
    const mayCancel = atom.op !== "exp" && atom.args.some((arg) => arg.has(isPi));
    return { value, size: Math.max(modulus(value), mayCancel ? 1e-3 : 0) };
  });
  const ofSum = (sum: Sum): Sample => {
    let [re, im, total] = [0, 0, 0];
    table.spend(sum.terms.size);
    for (const [{ powers }, coefficient] of sum.terms) {
      let [a, b] = [coefficient.toNumber(), 0];
      let size = Math.abs(a);
      for (const [atom, exponent] of powers) {
        const sample = ofAtom(atom);
        const [c, d] = exponent > 0 ? sample.value : callAt("/", [[1, 0], sample.value]);
        for (let k = Math.abs(exponent); k > 0; k--) [a, b] = [a * c - b * d, a * d + b * c];
        size *= (exponent > 0 ? sample.size : modulus(sample.value)) ** exponent;
      }
      [re, im, total] = [re + a, im + b, total + size];
    }
    return { value: [re, im], size: total };
  };
  return ofSum;
}
