import type { Stepper } from "../runtime/kernel.js";

export interface Drift {
  readonly initial: number;
  /** The largest distance from the initial value at any step. */
  readonly maxDrift: number;
}

/** Follows a fused kernel's invariants through a run. */
export class DriftMeter {
  private readonly values: Float64Array;
  private readonly largest: Float64Array;
  private initial: Float64Array | undefined;

  constructor(private readonly names: readonly string[]) {
    this.values = new Float64Array(names.length);
    this.largest = new Float64Array(names.length);
  }

  record(stepper: Stepper, t: number): void {
    const { values, largest } = this;
    stepper.measure?.(t, values);
    this.initial ??= values.slice();
    for (let k = 0; k < values.length; k++) largest[k] = Math.max(largest[k], Math.abs(values[k] - this.initial[k]));
  }

  get drifts(): Record<string, Drift> {
    const { names, initial, largest } = this;
    return Object.fromEntries(
      initial ? names.map((name, k) => [name, { initial: initial[k], maxDrift: largest[k] }]) : [],
    );
  }
}
