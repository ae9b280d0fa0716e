import { gradient } from "../expression/differentiate.js";
import { type Expr, element, num, ref, substitution } from "../expression/expr.js";
import type { Builder } from "../program/builder.js";
import { T } from "../program/frame.js";
import { shareSubexpressions } from "../program/share.js";
import type { Target } from "../program/target.js";
import type { Problem } from "./problem.js";

/** The target that writes a problem's own expressions wherever a scheme evaluates the system. */
export function fusedTarget(b: Builder, problem: Problem): Target {
  const { name, variables, rates, initial, invariants } = problem;
  const parameters = new Map<string, Expr>();
  for (const [key, value] of problem.parameters) parameters.set(key, b.parameter(key, substitution(parameters)(value)));

  const write = (exprs: readonly Expr[], t: Expr, input: string, output: string): void => {
    const inputs = variables.map((variable, k): [string, Expr] => [variable, element(input, k)]);
    const values = exprs.map(substitution(new Map([...parameters, ...inputs, ["t", t]])));
    for (const [k, value] of shareSubexpressions(b, values).entries()) b.store(output, k, value);
  };
  if (initial) b.procedure("initialise", () => write(initial, T, "y", "y"));
  if (invariants.size > 0) b.procedure("measure", () => write([...invariants.values()], T, "y", "out"));

  return {
    size: num(variables.length),
    problem: { name, variables, parameters: [...parameters.keys()], invariants: [...invariants.keys()] },
    evaluate(_, t, input, output) {
      write(rates, t, input, output);
      b.countEvaluation();
    },
    jacobian: (_, t, input, output) =>
      write(
        rates.flatMap((rate) => gradient(rate, variables.map(ref))),
        t,
        input,
        output,
      ),
  };
}
