import { OptionError } from "./errors.js";
import type { Kernel, System, VectorField } from "./kernel.js";

/** Evaluations that the runtime makes itself. */
export interface Tally {
  evaluations: number;
}

/** Forward differences, with a step `relative` to each component, which counts as at least `floor` times the largest. */
export function differenced(
  f: VectorField,
  tally: Tally,
  { relative = Math.sqrt(Number.EPSILON), floor = 1e-5 } = {},
): VectorField {
  let [moved, base, image] = [0, 0, 0].map(() => new Float64Array(0));
  return (t, y, out) => {
    const n = y.length;
    if (moved.length !== n) [moved, base, image] = [0, 0, 0].map(() => new Float64Array(n));
    let largest = 0;
    for (let j = 0; j < n; j++) largest = Math.max(largest, Math.abs(y[j]));
    moved.set(y);
    f(t, y, base);
    for (let j = 0; j < n; j++) {
      moved[j] = y[j] + relative * (Math.max(Math.abs(y[j]), floor * largest) || 1);
      f(t, moved, image);
      for (let i = 0; i < n; i++) out[i * n + j] = (image[i] - base[i]) / (moved[j] - y[j]);
      moved[j] = y[j];
    }
    tally.evaluations += n + 1;
  };
}

/** A central difference in t. */
function timeDifferenced(f: VectorField, tally: Tally): VectorField {
  let before = new Float64Array(0);
  return (t, y, out) => {
    if (before.length !== y.length) before = new Float64Array(y.length);
    const delta = Math.cbrt(Number.EPSILON * Math.max(1, Math.abs(t)));
    f(t - delta, y, before);
    f(t + delta, y, out);
    for (let i = 0; i < y.length; i++) out[i] = (out[i] - before[i]) / (t + delta - (t - delta));
    tally.evaluations += 2;
  };
}

/** The functions that a kernel needs, from those that were given and those that follow from them. */
export function completeSystem({ name, needs, problem }: Kernel, given: Partial<System>, tally: Tally): System {
  if (problem?.space && needs.length > 0)
    throw new OptionError(`${name} needs its space assembled; pass withSpace(kernel)`);
  const { f, force, stiff, nonstiff, flow } = given;
  if (problem && (f || force || stiff || flow)) {
    throw new OptionError(
      `${name} has the problem ${problem.name} built in; pass no equations, or use a general kernel`,
    );
  }
  const system: { [Key in keyof System]?: System[Key] | undefined } = {
    f,
    force,
    stiff,
    nonstiff,
    flow,
    velocity: given.velocity ?? ((_, p, out) => out.set(p)),
    jacobian: given.jacobian ?? (f && differenced(f, tally)),
    forceJacobian: given.forceJacobian ?? (force && differenced(force, tally)),
    stiffJacobian: given.stiffJacobian ?? (stiff && differenced(stiff, tally)),
    timeDerivative: given.timeDerivative ?? (f && timeDifferenced(f, tally)),
  };
  const missing = needs.find((key) => typeof system[key] !== "function");
  if (missing) {
    const signature = missing === "flow" ? "part, t, h, y" : "t, y, out";
    throw new OptionError(`${name} needs the function ${missing}(${signature}); pass it in the options`);
  }
  return system as System;
}
