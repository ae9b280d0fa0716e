import { lower } from "../lower.js";
import type { AnyProblem } from "../pdes/pde.js";
import { optimise } from "../program/optimise.js";
import type { Scheme } from "../spec/scheme.js";
import { type BackendName, SUFFIXES } from "./backends.js";
import { standaloneFiles } from "./c.js";
import { headerLines } from "./header.js";
import type { ModuleWriter } from "./module.js";
import { emitNative } from "./native/index.js";
import { Unsupported } from "./native/scalars.js";
import { renderCode } from "./templates.js";
import { data } from "./typescript.js";
import { emitWat, loadAssembler } from "./wasm/index.js";

/** The contents of a kernel's files, in the order of the back end's `SUFFIXES`. */
export async function kernelTexts(
  scheme: Scheme,
  problem: AnyProblem | undefined,
  backend: BackendName,
  writer: ModuleWriter,
): Promise<string[]> {
  const program = optimise(lower(scheme, problem));
  const [file, header] = [program.name + SUFFIXES[backend][0], headerLines(scheme, problem)];
  if (backend === "ts") return [writer.build(file, header, program)];
  try {
    if (backend === "c") return standaloneFiles(program, header);
    const native = emitNative(program);
    const base64 = Buffer.from((await loadAssembler())(emitWat(native))).toString("base64");
    const view = {
      identifier: program.identifier,
      blueprint: data(native.blueprint),
      lines: base64.match(/.{1,112}/g),
    };
    return [writer.finish(file, header, renderCode("wasm.ts", view), ["wasmKernel"])];
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    throw scheme.spec.root.error(
      `the ${backend} back end lacks ${error.message}`,
      "generate this kernel with --backend ts",
    );
  }
}
