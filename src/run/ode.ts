import { evaluateAll } from "../../generator/expression/evaluate.js";
import { type Problem, parameterValues } from "../../generator/problems/problem.js";
import { IntegrationError } from "../runtime/errors.js";
import { integrateWith } from "../runtime/integrate.js";
import type { Kernel } from "../runtime/kernel.js";
import { largestGap } from "../runtime/norms.js";
import { DriftMeter } from "./drift.js";
import { attempt, outcome, type RunOptions, type RunResult, sampleTimes } from "./options.js";
import { TableFile } from "./table-file.js";

export function runOde(kernel: Kernel, problem: Problem, options: RunOptions): RunResult {
  const { variables } = problem;
  const at = sampleTimes(options);
  const file = options.out === undefined ? undefined : new TableFile(options.out, ["t", ...variables]);
  try {
    const meter = new DriftMeter(kernel);
    const everyStep = at ? undefined : file;
    const observe = (t: number, y: Float64Array): void => {
      meter.record(t);
      everyStep?.row([t, ...y]);
    };
    const end = attempt(() =>
      integrateWith(
        kernel,
        { ...options, at, observe: everyStep || meter.isActive ? observe : undefined },
        meter.follow,
      ),
    );
    const failed = end instanceof IntegrationError;
    for (const { t, y } of failed ? [] : end.samples) file?.row([t, ...y]);
    if (!failed || !at) file?.finish();
    const compared = problem.exact?.slice(0, kernel.staggered ? variables.length / 2 : undefined);
    const exact = compared && evaluateAll(compared, new Map([...parameterValues(problem), ["t", end.t]]));
    return {
      ...outcome(end),
      state: Object.fromEntries(variables.map((name, k) => [name, end.y[k]])),
      ...(exact && { error: largestGap(exact, end.y) }),
      invariants: meter.drifts,
    };
  } finally {
    file?.close();
  }
}
