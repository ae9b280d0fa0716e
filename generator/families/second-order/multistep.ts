import type { MultistepFormula } from "../../conditions/multistep.js";
import { readVector } from "../../spec/coefficients.js";
import type { Entry } from "../../spec/entry.js";
import { value, vector } from "../../spec/keys.js";
import type { Scope } from "../../spec/scope.js";
import type { Family } from "../family.js";
import { lowerMultistep } from "./multistep-step.js";
import { OSCILLATION_PROPERTIES } from "./properties.js";

export interface Multistep extends MultistepFormula {
  readonly family: "multistep";
}

/** The starter grows with the square of the order, and doubles can make no use of longer formulas. */
const MOST_STEPS = 16;

export const DERIVATIVE_KEY = value
  .optional()
  .describe("1 for y' = f(t, y), which is the default, or 2 for y'' = f(t, y).");

export function readDerivative(root: Entry, scope: Scope): 1 | 2 {
  const entry = root.get("derivative");
  return entry && scope.integer(entry, 1, 2) === 2 ? 2 : 1;
}

export const multistep: Family<Multistep> = {
  keys: {
    derivative: DERIVATIVE_KEY,
    alpha: vector.optional().describe("The factors of y[n], ..., y[n+k], oldest first."),
    beta: vector.optional().describe("The factors of f[n], ..., f[n+k]. A short row is padded with zeros."),
  },
  properties: {
    ...OSCILLATION_PROPERTIES,
    steps: "count",
    errorConstant: "number",
    zeroStable: "truth",
    stabilityAngle: "number",
  },
  read(root, { scope }) {
    const [left, right] = [root.need("alpha"), root.need("beta")];
    const { length } = left.items;
    if (length < 2 || length > MOST_STEPS + 1) {
      throw left.error(
        `alpha has ${length} ${length === 1 ? "entry" : "entries"}`,
        `give from 2 to ${MOST_STEPS + 1}, oldest first`,
      );
    }
    if (right.items.length > length) {
      throw right.error(
        `beta has ${right.items.length} entries, but alpha has ${length}`,
        "pad alpha with zeros at its start",
      );
    }
    const [alpha, beta] = [left, right].map((entry) => readVector(entry, "", { count: length, setBy: "alpha" }, scope));
    if (alpha[length - 1].isZero) {
      throw left.items[length - 1].error(
        "the last alpha is 0, so the formula does not give the newest value",
        "list the oldest first",
      );
    }
    if (beta.every(({ isZero }) => isZero))
      throw right.error("every beta is 0, so the formula never reads f", "give the factors of f");
    const oldest = Math.min(
      length - 2,
      alpha.findIndex((entry, j) => !entry.isZero || !beta[j].isZero),
    );
    return {
      family: "multistep",
      derivative: readDerivative(root, scope),
      alpha: alpha.slice(oldest),
      beta: beta.slice(oldest),
    };
  },
  lower: lowerMultistep,
};
