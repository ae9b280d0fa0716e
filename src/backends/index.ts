import { compileProgram } from "../compile.js";
import type { Backend, BackendName, CompiledKernel } from "./backend.js";

export type { Backend, BackendName, CompiledKernel };

/** The back end of that name, or the fastest available. `onFallback` hears of each reason to fall back, once. */
export async function loadBackend(name?: BackendName, onFallback?: (message: string) => void): Promise<Backend> {
  const fallback = name && name !== "ts" ? `the ${name} back end is not available, so ts runs` : undefined;
  if (fallback) onFallback?.(fallback);
  return { name: "ts", compile: (program) => ({ ...compileProgram(program), backend: "ts", fallback }) };
}
