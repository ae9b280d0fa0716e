import { InputError } from "./errors.js";
import { familyOf, gridFamilyOf } from "./families/index.js";
import { methodOfLines } from "./pdes/method-of-lines.js";
import { OnGrid } from "./pdes/on-grid.js";
import { type AnyProblem, isPde, type Pde } from "./pdes/pde.js";
import { fusedTarget } from "./problems/fused-target.js";
import { Builder } from "./program/builder.js";
import { Frame } from "./program/frame.js";
import type { Program } from "./program/program.js";
import { generalTarget } from "./program/target.js";
import type { Scheme } from "./spec/scheme.js";

export const kernelName = (scheme: string, problem?: string): string => (problem ? `${scheme}.${problem}` : scheme);

/** The PDE that a scheme's kernel solves, in the space that it uses, or undefined if it is an ODE or any system. */
export function pdeOf({ name, model }: Scheme, problem?: AnyProblem): Pde | undefined {
  const family = gridFamilyOf(model);
  if (!family) return isPde(problem) ? problem : undefined;
  const pde = problem ?? family.equation(model);
  if (!isPde(pde))
    throw new InputError(`${name} is a scheme for PDEs, and ${pde.name} is an ODE`, "name another problem");
  return pde.isSpaceChosen ? pde : { ...pde, space: family.space(model) ?? pde.space };
}

/** The step program of a scheme, before any pass: for any system, or fused with one problem. */
export function lower(scheme: Scheme, problem?: AnyProblem, bare = false): Program {
  const { name, model, rules } = scheme;
  const b = new Builder(kernelName(name, problem?.name));
  const pde = pdeOf(scheme, problem);
  const onGrid = pde && new OnGrid(b, pde);
  const whole = onGrid && gridFamilyOf(model)?.lower(model, onGrid, bare);
  if (whole) return b.finish(whole.traits, whole.problem);
  const target = onGrid
    ? methodOfLines(onGrid)
    : problem && !isPde(problem)
      ? fusedTarget(b, problem)
      : generalTarget(b);
  const traits = familyOf(model).lower(model, new Frame(b, target), rules);
  return b.finish(traits, target.problem);
}
