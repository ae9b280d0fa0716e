import fc from "fast-check";
import { shortNumber, undecided } from "../../../generator/conditions/decide.js";
import type { Finding } from "../findings.js";

/** A run of a kernel on a problem that it solves exactly if some order conditions hold. */
export interface OrderExperiment {
  /** One for each condition. They must not depend on h or t0, so that whatever does is rounding. Undefined: no step. */
  residuals(h: number, t0: number): ArrayLike<number> | undefined;
  where(index: number): string;
}

/** The experiments for the conditions of one order, or undefined if there are too many even to sample. */
export type OrderProbe = (
  order: number,
) => { readonly experiments: readonly OrderExperiment[]; readonly complete: boolean } | undefined;

const DRAWS = 3;
/** Rounding the coefficients to doubles shifts a residual by about as much as rounding in the step scatters it. */
const SCATTER_FACTOR = 50;
const TOO_NOISY = 1e-3;

/** The largest p such that the kernel meets the conditions of orders 1 to p, within `slack` or its own rounding. */
export function measureOrder(probe: OrderProbe, seed: number, slack: number): Finding<number> {
  const unit = fc.noBias(fc.integer({ min: 1, max: 99_999 })).map((n) => n / 100_000);
  const draws = fc
    .sample(fc.tuple(unit, unit), { seed, numRuns: DRAWS })
    .map(([u, v]) => ({ h: 0.6 + 0.7 * u, t0: v }));
  let [defect, resolution] = [0, slack];
  for (let order = 1; ; order++) {
    const level = probe(order);
    if (!level) return undecided(`the kernel has order ${order - 1} or more, and there are too many conditions beyond`);
    let [largest, noisy] = [defect, ""];
    for (const experiment of level.experiments) {
      const runs = draws.map(({ h, t0 }) => experiment.residuals(h, t0)).filter((run) => run !== undefined);
      if (runs.length < DRAWS) noisy ||= `a step failed at order ${order}`;
      for (let k = 0; runs.length === DRAWS && k < runs[0].length; k++) {
        const values = runs.map((run) => run[k]);
        const [size, scatter] = [Math.max(...values.map(Math.abs)), Math.max(...values) - Math.min(...values)];
        // A spoiled kernel can make a residual depend on the step, so scatter excuses only a small one.
        if (size > Math.max(slack, Math.min(SCATTER_FACTOR * scatter, order > 10 ? Number.MAX_VALUE : TOO_NOISY))) {
          const witness = `at order ${order}, ${experiment.where(k)} is off by ${shortNumber(size)}`;
          return { value: order - 1, evidence: "measured", defect, resolution, witness };
        }
        if (!(size < TOO_NOISY)) noisy ||= `rounding hides ${experiment.where(k)}`;
        largest = Math.max(largest, size);
      }
    }
    if (noisy) return undecided(`the kernel has order ${order - 1} or more, but ${noisy}`);
    defect = largest;
    resolution = level.complete ? Math.max(resolution, defect) : Number.POSITIVE_INFINITY;
  }
}
