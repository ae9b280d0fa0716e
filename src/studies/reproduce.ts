import { selectSpecs } from "../../generator/spec/catalogue.js";
import { type Backend, type BackendName, type CompiledKernel, loadBackend } from "../backends/index.js";
import type { Compiler } from "./laboratory.js";
import type { ReproduceResult } from "./result.js";
import { carryOut, readStudy } from "./study.js";

export interface ReproduceOptions {
  /** Also run the rows and claims that are marked as slow. */
  readonly full?: boolean;
  /** The fastest available by default. */
  readonly backend?: BackendName;
  /** Hears why a kernel runs on another back end. */
  readonly onFallback?: (message: string) => void;
  /** Called before each row and claim, with the share of the whole that is done. */
  readonly onProgress?: (share: number, label: string) => void;
}

/** Compiles each kernel once, and again only if a run comes that is so much larger that another back end may pay. */
export function compilerOn(backend: Backend): Compiler {
  const kernels = new Map<string, { kernel: CompiledKernel; work: number }>();
  return (program, key, work) => {
    const known = kernels.get(key);
    if (known && (known.kernel.backend === backend.name || work <= 8 * known.work)) return known.kernel;
    const kernel = backend.compile(program(), work);
    kernels.set(key, { kernel, work });
    return kernel;
  };
}

/** Runs studies, each given as a file, a folder or a name. With none, it takes `./schemes`, else the catalogue. */
export async function reproduce(
  references: readonly string[] = [],
  options: ReproduceOptions = {},
): Promise<ReproduceResult> {
  const { full = false, onProgress } = options;
  const specs = selectSpecs(references, "study").filter(({ kind }) => kind === "study");
  const backend = await loadBackend(options.backend, options.onFallback);
  const studies = specs.map((spec, k) =>
    carryOut(readStudy(spec, compilerOn(backend)), full, (share, label) =>
      onProgress?.((k + share) / specs.length, `${spec.name}: ${label}`),
    ),
  );
  return { format: 1, ok: studies.every(({ ok }) => ok), backend: backend.name, studies };
}
