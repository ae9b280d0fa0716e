import { pdeOf } from "../../generator/lower.js";
import { type AnyProblem, isPde } from "../../generator/pdes/pde.js";
import { selectPair } from "../../generator/spec/selection.js";
import { compileKernel } from "../compile.js";
import { runOde } from "./ode.js";
import type { RunOptions, RunResult } from "./options.js";
import { runPde } from "./pde.js";

export type { RunOptions, RunResult };

/** Runs a scheme on a problem, each given by name or path. A run that fails is a result, and bad input is thrown. */
export async function run(schemeName: string, problemName: string, options: RunOptions): Promise<RunResult> {
  const { scheme, problem: selected } = selectPair(schemeName, { ...options, problem: problemName });
  const problem = pdeOf(scheme, selected) ?? (selected as AnyProblem);
  if (!(isPde(problem) ? (problem.root.get("initial") ?? problem.root.get("exact")) : problem.initial)) {
    throw problem.spec.root.error(`${problem.name} has no initial values`, 'add "initial:"');
  }
  const kernel = compileKernel(scheme, problem);
  return isPde(problem) ? runPde(kernel, problem, options) : runOde(kernel, problem, options);
}
