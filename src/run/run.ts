import { InputError } from "../../generator/errors.js";
import { evaluateAll } from "../../generator/expression/evaluate.js";
import { type Problem, parameterValues } from "../../generator/problems/problem.js";
import type { Overrides } from "../../generator/spec/scope.js";
import { selectPair } from "../../generator/spec/selection.js";
import { compileKernel } from "../compile.js";
import { IntegrationError, OptionError, type Progress } from "../runtime/errors.js";
import { integrateWith } from "../runtime/integrate.js";
import type { Kernel, Stepper } from "../runtime/kernel.js";
import type { IntegrateOptions } from "../runtime/options.js";
import { type Drift, DriftMeter } from "./drift.js";
import { TableFile } from "./table-file.js";

export interface RunOptions
  extends Pick<IntegrateOptions, "until" | "t0" | "dt" | "steps" | "tol" | "absoluteTol" | "maxSteps" | "compensated"> {
  /** Values for the parameters of the scheme and of the problem. */
  readonly set?: Overrides;
  /** A .csv or .npy file for the trajectory, with the time in its first column. */
  readonly out?: string;
  /** Write the solution at this many equal intervals, and not at every step. */
  readonly samples?: number;
}

export interface RunResult {
  readonly format: 1;
  /** False if the run could not go on. The state is then the last good one. */
  readonly ok: boolean;
  readonly failure?: { readonly reason: string; readonly message: string };
  readonly t: number;
  readonly steps: number;
  readonly rejected: number;
  readonly evaluations: number;
  readonly state: Readonly<Record<string, number>>;
  /** The largest difference from the exact solution at the end, if the problem gives one. */
  readonly error?: number;
  readonly invariants: Readonly<Record<string, Drift>>;
}

const MOST_SAMPLES = 1e6;

function sampleTimes({ t0 = 0, until, samples }: RunOptions): number[] | undefined {
  if (samples === undefined) return undefined;
  if (!Number.isInteger(samples) || samples < 1 || samples > MOST_SAMPLES) {
    throw new InputError(`${samples} samples will not do`, `give a whole number from 1 to ${MOST_SAMPLES}`);
  }
  return Array.from({ length: samples + 1 }, (_, k) => (k === samples ? until : t0 + ((until - t0) * k) / samples));
}

function summary(problem: Problem, end: Progress | IntegrationError, meter: DriftMeter): RunResult {
  const { t, y, steps, rejected, evaluations } = end;
  const exact = problem.exact && evaluateAll(problem.exact, new Map([...parameterValues(problem), ["t", t]]));
  return {
    format: 1,
    ok: !(end instanceof IntegrationError),
    ...(end instanceof IntegrationError && { failure: { reason: end.reason, message: end.message } }),
    t,
    steps,
    rejected,
    evaluations,
    state: Object.fromEntries(problem.variables.map((name, k) => [name, y[k]])),
    ...(exact && { error: exact.reduce((most, value, k) => Math.max(most, Math.abs(value - y[k])), 0) }),
    invariants: meter.drifts,
  };
}

function runKernel(kernel: Kernel, problem: Problem, options: RunOptions, file: TableFile | undefined): RunResult {
  const meter = new DriftMeter([...problem.invariants.keys()]);
  const at = sampleTimes(options);
  const everyStep = at ? undefined : file;
  let stepper: Stepper;
  const observe = (t: number, y: Float64Array): void => {
    meter.record(stepper, t);
    everyStep?.row([t, ...y]);
  };
  try {
    const watching = { at, observe: everyStep || problem.invariants.size > 0 ? observe : undefined };
    const solution = integrateWith(kernel, { ...options, ...watching }, (made) => {
      stepper = made;
    });
    for (const { t, y } of solution.samples) file?.row([t, ...y]);
    return summary(problem, solution, meter);
  } catch (error) {
    if (error instanceof IntegrationError) return summary(problem, error, meter);
    throw error instanceof OptionError ? new InputError(error.message) : error;
  }
}

/** Runs a scheme on a problem, each given by name or path. A run that fails is a result, and bad input is thrown. */
export async function run(schemeName: string, problemName: string, options: RunOptions): Promise<RunResult> {
  const { set, out } = options;
  const { scheme, problem } = selectPair(schemeName, { problem: problemName, set }) as Required<
    ReturnType<typeof selectPair>
  >;
  if (!problem.initial) throw problem.spec.root.error(`${problem.name} has no initial values`, 'add "initial:"');
  const kernel = compileKernel(scheme, problem);
  const file = out === undefined ? undefined : new TableFile(out, ["t", ...problem.variables]);
  try {
    const result = runKernel(kernel, problem, options, file);
    if (result.ok || options.samples === undefined) file?.finish();
    return result;
  } finally {
    file?.close();
  }
}
