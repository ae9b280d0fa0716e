import { z } from "zod";
import { InputError } from "../../errors.js";
import type { Real } from "../../exact/real.js";
import { type Expr, num } from "../../expression/expr.js";
import { parse } from "../../expression/parse.js";
import type { Line } from "../../fields/block.js";
import { type Callable, callable } from "../../fields/language.js";
import { Discretisation } from "../../pdes/discretisation.js";
import type { Pde } from "../../pdes/pde.js";
import type { Entry } from "../../spec/entry.js";
import type { Scope } from "../../spec/scope.js";
import type { ReadContext } from "../family.js";
import type { GridFamily } from "../on-grid.js";
import { lowerOperatorScheme } from "../operator/lower.js";
import { type OperatorScheme, readEquation } from "../operator/model.js";
import { type BuiltScheme, operatorStep } from "../operator/step.js";

/** The problem's variables after a step, given those before it. */
export type StepMap = (discretisation: Discretisation, now: readonly Expr[]) => Expr[];

/** A scheme that is declared by coefficients, and becomes an operator scheme on each problem that it fits. */
export interface SpectralScheme {
  /** The scheme on the spec's own equation. */
  readonly operator: OperatorScheme;
  operatorOn(pde: Pde): OperatorScheme;
}

const DEFAULT_EQUATION = "cubic-nls";

export const EQUATION_KEY = z
  .string()
  .optional()
  .describe(`The PDE of the scheme's kernel and audit, unless another is named. It is ${DEFAULT_EQUATION} by default.`);

/** Ample for a double, and short enough for exact folding to stay quick. */
const COEFFICIENT_BITS = 96;

export const coefficient = (value: Real): Expr =>
  num(value.rational ?? value.approximation.truncated(COEFFICIENT_BITS));

export const misfit = ({ name, root }: Pde, reason: string, mend: string): InputError =>
  new InputError(`the scheme does not fit the problem ${name}: ${reason}`, mend, root.need("equations").location);

/** The parameter `galerkin`, which chooses between exact dealiasing and collocation. */
export function readGalerkin(root: Entry, scope: Scope, byDefault: boolean): boolean {
  const entry = root.get("parameters")?.get("galerkin") ?? root.get("let")?.get("galerkin");
  if (!entry) return byDefault;
  const value = scope.constant(entry.with("galerkin")).toNumber();
  if (value !== 0 && value !== 1)
    throw entry.error(`galerkin cannot be ${value}`, "give 1 for exact dealiasing, or 0 for collocation");
  return value === 1;
}

/** The lines u[n+1] = #u(u[n], ...). No spec can write such a name, so none of a problem's names can clash with it. */
function asOperatorScheme(root: Entry, equation: Pde, map: StepMap): BuiltScheme {
  const { variables } = equation;
  const args = variables.map((name) => parse(`${name}[n]`));
  return {
    family: "operator",
    root,
    equation,
    definitions: new Map(),
    step: variables.map(
      (name): Line => ({
        kind: "equation",
        entry: root,
        left: parse(`${name}[n+1]`),
        right: { kind: "apply", op: `#${name}`, args },
      }),
    ),
    start: [],
    output: [],
    nyquist: "negative",
    bindings(discretisation) {
      let next: Expr[] | undefined;
      return variables.map((name, k): [string, Callable] => [
        `#${name}`,
        callable((levels, caller) => {
          next ??= map(
            discretisation,
            levels.map((level) => caller.field(level)),
          );
          return next[k];
        }),
      ]);
    },
  };
}

/** Reads `equation`, and checks that the scheme fits it. */
export function spectralScheme(root: Entry, context: ReadContext, map: StepMap): SpectralScheme {
  const equation = readEquation(root.get("equation") ?? root.with(DEFAULT_EQUATION), context);
  const operator = asOperatorScheme(root, equation, map);
  operatorStep(operator, new Discretisation(equation));
  return { operator, operatorOn: (pde) => asOperatorScheme(root, pde, map) };
}

export const SPECTRAL_ON_GRID: GridFamily<SpectralScheme> = {
  equation: ({ operator }) => operator.equation,
  space: () => undefined,
  lower: ({ operatorOn }, onGrid, bare) => lowerOperatorScheme(operatorOn(onGrid.pde), onGrid, bare),
};

export function refuseComposing({ operator }: SpectralScheme): never {
  throw operator.root.error(
    "this scheme acts on the modes of a PDE, so it cannot be a part of another",
    "run it alone",
  );
}
