import { lower, pdeOf } from "../../generator/lower.js";
import { type AnyProblem, checkHasData, isPde } from "../../generator/pdes/pde.js";
import type { Program } from "../../generator/program/program.js";
import { selectPair } from "../../generator/spec/selection.js";
import { type BackendName, type BackendOptions, withKernel } from "../backends/index.js";
import { fixedStepCount } from "../runtime/fixed-steps.js";
import type { Kernel } from "../runtime/kernel.js";
import { threadsOf } from "../runtime/native.js";
import { runOde } from "./ode.js";
import type { RunOptions as CourseOptions, RunResult as CourseResult } from "./options.js";
import { runPde } from "./pde.js";

export interface RunOptions extends CourseOptions, BackendOptions {}

export interface RunResult extends CourseResult {
  /** The back end that ran, and why if it is not the one that was asked for. */
  readonly backend: BackendName;
  readonly fallback?: string;
  /** The threads that were used. A small grid has work for only a few. */
  readonly threads: number;
}

/** The steps of an adaptive run, as far as the choice of a back end goes. */
const ADAPTIVE_STEPS = 10_000;

/** The length of the state times the steps. */
function workOf({ problem }: Program, options: RunOptions): number {
  const sizes = [options.grid ?? []].flat();
  const points = (problem?.axes ?? []).reduce(
    (total, { intervals }, k) => total * (sizes[k] ?? sizes[0] ?? intervals),
    1,
  );
  const steps = options.tol === undefined ? fixedStepCount(options.t0 ?? 0, options).count : ADAPTIVE_STEPS;
  return (problem?.variables.length ?? 1) * points * steps || 0;
}

/** Runs a scheme on a problem, each given by name or path. A run that fails is a result, and bad input is thrown. */
export async function run(schemeName: string, problemName: string, options: RunOptions): Promise<RunResult> {
  const { scheme, problem: selected } = selectPair(schemeName, { ...options, problem: problemName });
  const problem = pdeOf(scheme, selected) ?? (selected as AnyProblem);
  checkHasData(problem);
  const program = lower(scheme, problem);
  return withKernel(program, workOf(program, options), options, (compiled) => {
    let threads = 1;
    const create: Kernel["create"] = (setup) => {
      const stepper = compiled.create(setup);
      threads = threadsOf(stepper);
      return stepper;
    };
    const kernel = { ...compiled, create };
    const result = isPde(problem) ? runPde(kernel, problem, options) : runOde(kernel, problem, options);
    const { backend, fallback } = compiled;
    return { ...result, backend, ...(fallback && { fallback }), threads };
  });
}
