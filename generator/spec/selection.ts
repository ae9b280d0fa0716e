import { type Problem, readProblem } from "../problems/problem.js";
import { findSpec, selectSpecs } from "./catalogue.js";
import { readScheme, type Scheme } from "./scheme.js";
import { checkOverrides, type Overrides } from "./scope.js";

export interface Selection {
  /** A problem, by name or path. */
  readonly problem?: string;
  /** Values for the specs' parameters. */
  readonly set?: Overrides;
}

/** Reads the problem, if there is one, and checks that every override has found a parameter. */
function problemBeside(schemes: readonly Scheme[], reference: string | undefined, set: Overrides): Problem | undefined {
  const problem = reference === undefined ? undefined : readProblem(findSpec(reference, "problem"), set);
  checkOverrides(set, [...schemes.flatMap(({ parameters }) => parameters), ...(problem?.parameters.keys() ?? [])]);
  return problem;
}

/** Reads what a command was given. Problems that lie among the schemes are checked too. */
export function selectSchemes(
  references: readonly string[],
  { problem: reference, set = {} }: Selection,
): { schemes: Scheme[]; problem?: Problem } {
  const specs = selectSpecs(references, "scheme");
  for (const spec of specs) if (spec.kind === "problem") readProblem(spec);
  const schemes = specs.filter(({ kind }) => kind === "scheme").map((spec) => readScheme(spec, set));
  return { schemes, problem: problemBeside(schemes, reference, set) };
}

/** One scheme, and perhaps one problem, each by name or path. */
export function selectPair(
  reference: string,
  { problem: name, set = {} }: Selection,
): { scheme: Scheme; problem?: Problem } {
  const scheme = readScheme(findSpec(reference, "scheme"), set);
  return { scheme, problem: problemBeside([scheme], name, set) };
}
