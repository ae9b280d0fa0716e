import { familyOf } from "./families/index.js";
import { fusedTarget } from "./problems/fused-target.js";
import type { Problem } from "./problems/problem.js";
import { Builder } from "./program/builder.js";
import { Frame } from "./program/frame.js";
import type { Program } from "./program/program.js";
import { generalTarget } from "./program/target.js";
import type { Scheme } from "./spec/scheme.js";

export const kernelName = (scheme: string, problem?: string): string => (problem ? `${scheme}.${problem}` : scheme);

/** The step program of a scheme, before any pass: for any system, or fused with one problem. */
export function lower({ name, model, rules }: Scheme, problem?: Problem): Program {
  const b = new Builder(kernelName(name, problem?.name));
  const target = problem ? fusedTarget(b, problem) : generalTarget(b);
  const traits = familyOf(model).lower(model, new Frame(b, target), rules);
  return b.finish(traits, target.problem);
}
