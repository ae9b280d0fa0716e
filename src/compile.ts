import { transform } from "sucrase";
import { emitTypeScript } from "../generator/emit/typescript.js";
import { lower } from "../generator/lower.js";
import type { AnyProblem } from "../generator/pdes/pde.js";
import { optimise } from "../generator/program/optimise.js";
import type { Program } from "../generator/program/program.js";
import type { Scheme } from "../generator/spec/scheme.js";
import { type Selection, selectPair } from "../generator/spec/selection.js";
import type { Kernel } from "./runtime/kernel.js";
import * as routines from "./runtime/routines.js";
import { withSpace } from "./spaces/index.js";

/** Loads emitted TypeScript in this process. Only its types are stripped, so it is the code that `generate` writes. */
export function loadKernel(source: string): Kernel {
  const { code } = transform(source, { transforms: ["typescript", "imports"], disableESTransforms: true });
  const module: { default?: Kernel } = {};
  new Function("exports", ...Object.keys(routines), code)(module, ...Object.values(routines));
  return withSpace(module.default as Kernel);
}

export const kernelSource = (scheme: Scheme, problem?: AnyProblem): string =>
  emitTypeScript(optimise(lower(scheme, problem)));

export const compileProgram = (program: Program): Kernel => loadKernel(emitTypeScript(optimise(program)));

export const compileKernel = (scheme: Scheme, problem?: AnyProblem): Kernel => compileProgram(lower(scheme, problem));

export type CompileOptions = Selection;

/** The kernel of a scheme, given by name or path, without writing a file. With a `problem`, it is fused with that. */
export async function compile(reference: string, options: CompileOptions = {}): Promise<Kernel> {
  const { scheme, problem } = selectPair(reference, options);
  return compileKernel(scheme, problem);
}
