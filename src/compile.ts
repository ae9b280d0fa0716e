import { transform } from "sucrase";
import type { BackendName } from "../generator/emit/backends.js";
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

export interface CompileOptions extends Selection {
  /** It is `ts` by default. A kernel that must fall back says so in a warning of the process. */
  readonly backend?: BackendName;
}

/** The kernel of a scheme, given by name or path, without writing a file. With a `problem`, it is fused with that. */
export async function compile(reference: string, options: CompileOptions = {}): Promise<Kernel> {
  const { scheme, problem } = selectPair(reference, options);
  if (options.backend === undefined) return compileKernel(scheme, problem);
  const { loadBackend } = await import("./backends/index.js");
  return (await loadBackend(options.backend, (message) => process.emitWarning(message))).compile(
    lower(scheme, problem),
  );
}
