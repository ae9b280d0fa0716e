import { z } from "zod";
import { locating } from "../../errors.js";
import { type Line, readBlock } from "../../fields/block.js";
import type { System } from "../../fields/graph.js";
import { type Space, spaceNamed } from "../../fields/spaces.js";
import { ERROR_TEST_KEYS } from "../../pdes/audit-keys.js";
import { isPde, type Pde, readAnyProblem } from "../../pdes/pde.js";
import { findSpec, oneOf } from "../../spec/catalogue.js";
import type { Entry } from "../../spec/entry.js";
import { namedValues, names, value } from "../../spec/keys.js";
import type { Definition } from "../../spec/scope.js";
import type { ReadContext } from "../family.js";

/** A fully discrete scheme as it is written. `OperatorStep` gives it its meaning on a problem. */
export interface OperatorScheme {
  readonly family: "operator";
  readonly root: Entry;
  /** The problem whose names it uses. It runs on those that extend it. */
  readonly equation: Pde;
  readonly space?: Space;
  readonly definitions: ReadonlyMap<string, Definition>;
  readonly step: readonly Line[];
  readonly start: readonly Line[];
  readonly output: readonly Line[];
  readonly solver?: System["method"];
  readonly nyquist: "negative" | "symmetric" | "zero";
}

export const OPERATOR_KEYS = {
  equation: z.string().describe("The PDE whose names the scheme uses."),
  operators: namedValues.optional().describe("Named operators. They may stand under `let` too."),
  step: z.string().describe("Lines that define the new time levels."),
  start: z.string().optional().describe("Lines that define the first levels from the data, such as u[1]."),
  output: z.string().optional().describe("Lines that give the problem's variables, where the scheme holds others."),
  invariants: namedValues.optional().describe("Discrete quantities that the scheme may conserve."),
  complex: names.optional().describe("The scheme's own fields that are complex, where that is not evident."),
  space: z.string().optional().describe("How derivatives are discretised, in place of the problem's space."),
  solver: z.string().optional().describe("fixed-point, to iterate on implicit lines that Newton's method could solve."),
  nyquist: z.string().optional().describe("negative, symmetric or zero: what multipliers make of the highest mode."),
  symplecticForm: value.optional().describe("The form that the step keeps, such as integral(wedge(u[n-1], u[n]))."),
  ...ERROR_TEST_KEYS,
};

/** The PDE that a scheme is written for. */
export function readEquation(reference: Entry, { spec, overrides }: ReadContext): Pde {
  const equation = locating(reference.location, () =>
    readAnyProblem(findSpec(reference.text, "problem", spec), overrides),
  );
  if (!isPde(equation)) throw reference.error(`${equation.name} is not a PDE`, 'name a problem that has a "domain"');
  return equation;
}

export function readOperatorScheme(root: Entry, context: ReadContext): OperatorScheme {
  const { scope } = context;
  const equation = readEquation(root.need("equation"), context);
  scope.defineAll(root.get("operators"));
  const [step, start, output] = ["step", "start", "output"].map((key) =>
    root.get(key) ? readBlock(root.need(key)) : [],
  );
  const [space, solver, nyquist] = ["space", "solver", "nyquist"].map((key) => root.get(key));
  return {
    family: "operator",
    root,
    equation,
    space: space && locating(space.location, () => spaceNamed(space.text)),
    definitions: scope.handOver(),
    step,
    start,
    output,
    solver: solver && oneOf(solver, "a solver", ["fixed-point"] as const),
    nyquist: nyquist
      ? oneOf(nyquist, "a rule for the highest mode", ["negative", "symmetric", "zero"] as const)
      : "negative",
  };
}
