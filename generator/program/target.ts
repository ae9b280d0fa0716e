import { type Expr, ref } from "../expression/expr.js";
import type { Builder } from "./builder.js";
import type { ProblemTraits } from "./program.js";

/** The functions of a system that have the form (t, input, out). The runtime's `System` documents them. */
export type SystemFunction = "f";

/** What a scheme is lowered for: any system that is passed in at run time, or one problem that is written in place. */
export interface Target {
  /** The length of the state. */
  readonly size: Expr;
  readonly problem?: ProblemTraits;
  /** Writes output = name(t, input). */
  evaluate(name: SystemFunction, t: Expr, input: string, output: string): void;
  /** Writes the derivative of that function with respect to its input, row by row. */
  jacobian(name: SystemFunction, t: Expr, input: string, output: string): void;
}

export function generalTarget(b: Builder): Target {
  return {
    size: b.setting("dimension"),
    evaluate(name, t, input, output) {
      b.callSystem(name, [t, ref(input), ref(output)]);
      b.countEvaluation();
    },
    jacobian: (name, t, input, output) =>
      b.callSystem(name === "f" ? "jacobian" : `${name}Jacobian`, [t, ref(input), ref(output)]),
  };
}
