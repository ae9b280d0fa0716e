import type { StepStatus } from "./kernel.js";

/** The options of a run make no sense. */
export class OptionError extends RangeError {
  override readonly name = "OptionError";
}

export type IntegrationFailure = Exclude<StepStatus, "ok"> | "step-too-small" | "too-many-steps";

/** How far a run has come. */
export interface Progress {
  readonly t: number;
  readonly y: Float64Array;
  /** Accepted steps. */
  readonly steps: number;
  readonly rejected: number;
  /** Evaluations of the right-hand side. */
  readonly evaluations: number;
}

const EXPLANATIONS: Readonly<Record<IntegrationFailure, string>> = {
  "not-finite": "the solution became NaN or infinite; take smaller steps, or check the equations",
  "no-convergence": "the implicit equations of a step did not converge; the step may be too long",
  singular: "the matrix of an implicit step is singular; take another step size",
  "step-too-small": "the step size vanished; the solution may blow up here, or the tolerance be too tight",
  "too-many-steps": "the limit on steps was reached; the problem may be stiff, or maxSteps too low",
};

/** A run that could not go on. `t` and `y` are the last good state. */
export class IntegrationError extends Error implements Progress {
  override readonly name = "IntegrationError";
  readonly t: number;
  readonly y: Float64Array;
  readonly steps: number;
  readonly rejected: number;
  readonly evaluations: number;

  constructor(
    readonly reason: IntegrationFailure,
    progress: Progress,
    explanation = EXPLANATIONS[reason],
  ) {
    super(`at t = ${progress.t}, ${explanation}`);
    this.t = progress.t;
    this.y = progress.y;
    this.steps = progress.steps;
    this.rejected = progress.rejected;
    this.evaluations = progress.evaluations;
  }
}
