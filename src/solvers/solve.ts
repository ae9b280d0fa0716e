import { InputError, locating } from "../../generator/errors.js";
import { Rational } from "../../generator/exact/rational.js";
import { isPde, type Pde, readAnyProblem } from "../../generator/pdes/pde.js";
import { findSpec, headerField, oneOf, type Spec } from "../../generator/spec/catalogue.js";
import type { Entry } from "../../generator/spec/entry.js";
import { validated } from "../../generator/spec/keys.js";
import { checkOverrides, type Overrides, Scope } from "../../generator/spec/scope.js";
import { METHOD_KEYS, METHOD_NAMES, type MethodName, SOLVER_KEYS } from "../../generator/spec/solver-keys.js";
import { TableFile } from "../run/table-file.js";
import { characteristics } from "./characteristics/index.js";
import { type Findings, type Quantity, SolverFailure, type Task } from "./method.js";
import { differencePotentials } from "./potentials/index.js";
import { variationalIteration } from "./variational/index.js";

const METHODS: Readonly<Record<MethodName, (task: Task) => Findings>> = {
  characteristics,
  "difference-potentials": differencePotentials,
  "variational-iteration": variationalIteration,
};

export interface SolveOptions {
  /** Values for the parameters of the solver and of its problem. */
  readonly set?: Overrides;
  /** A problem, by name or path, in place of the solver's own. */
  readonly problem?: string;
  /** A .csv or .npy file for the solution. */
  readonly out?: string;
}

/** An exact fraction is text, such as "-1/6". */
export type SolveValue = number | string | readonly SolveValue[];

export interface SolveResult {
  readonly format: 1;
  /** False if the method could not reach an answer. There are then no results. */
  readonly ok: boolean;
  readonly name: string;
  readonly method: string;
  readonly failure?: { readonly message: string };
  readonly results: Readonly<Record<string, SolveValue>>;
  /** Columns with an entry for each node. The first is the coordinate. */
  readonly solution: Readonly<Record<string, readonly number[]>>;
}

function pdeFor(spec: Spec, root: Entry, set: Overrides, chosen: Spec | undefined): Pde {
  const own = (): Spec => {
    const entry = root.need("problem", 'add "problem:", or name one with --problem');
    return locating(entry.location, () => findSpec(entry.text, "problem", spec));
  };
  const problem = readAnyProblem(chosen ?? own(), set);
  if (!isPde(problem)) throw problem.spec.root.error(`${problem.name} is an ODE`, "name a PDE");
  return problem;
}

/** Checks a solver's spec and hands it to its method. */
export function readSolver(spec: Spec, set: Overrides = {}, problem?: Spec): Findings & { method: MethodName } {
  const named = headerField(spec.root, "method");
  if (!named) throw spec.root.error('the key "method" is missing', `choose from ${METHOD_NAMES.join(", ")}`);
  const method = oneOf(named, "a method", METHOD_NAMES);
  const root = validated(spec.root, { ...SOLVER_KEYS, ...METHOD_KEYS[method] });
  const takesProblem = "problem" in METHOD_KEYS[method];
  if (problem && !takesProblem) throw new InputError(`${spec.name} holds its own problem`, "name no other");
  const pde = takesProblem ? pdeFor(spec, root, set, problem) : undefined;
  checkOverrides(set, [...(root.get("parameters")?.fields.keys() ?? []), ...(pde?.parameters.keys() ?? [])]);
  const scope = Scope.ofConstants(root, set);
  const findings = locating(root.location, () => METHODS[method]({ root, scope, pde }));
  scope.checkAll();
  return { method, ...findings };
}

const plain = (quantity: Quantity): SolveValue =>
  typeof quantity === "number" ? quantity : quantity instanceof Rational ? quantity.toString() : quantity.map(plain);

const workedOut = <T, U>(parts: Readonly<Record<string, () => T>>, convert: (value: T) => U): Record<string, U> =>
  Object.fromEntries(Object.entries(parts).map(([name, compute]) => [name, convert(compute())]));

/** Runs a solver, given by name or path. A method that fails gives a result, and bad input is thrown. */
export async function solve(reference: string, { set, problem, out }: SolveOptions = {}): Promise<SolveResult> {
  const spec = findSpec(reference, "solver");
  const { method, columns, results } = readSolver(spec, set, problem ? findSpec(problem, "problem") : undefined);
  const file = out === undefined ? undefined : new TableFile(out, Object.keys(columns));
  const head = { format: 1, ok: true, name: spec.name, method } as const;
  try {
    const found = { results: workedOut(results, plain), solution: workedOut(columns, (column) => column) };
    const table = Object.values(found.solution);
    for (const k of table[0].keys()) file?.row(table.map((column) => column[k]));
    file?.finish();
    return { ...head, ...found };
  } catch (error) {
    if (!(error instanceof SolverFailure)) throw error;
    return { ...head, ok: false, failure: { message: error.message }, results: {}, solution: {} };
  } finally {
    file?.close();
  }
}
