import { BACKEND_NAMES, type BackendName, checkBackendName } from "../../generator/emit/backends.js";
import { emitNative } from "../../generator/emit/native/index.js";
import { Unsupported } from "../../generator/emit/native/scalars.js";
import { InputError } from "../../generator/errors.js";
import { optimise } from "../../generator/program/optimise.js";
import { isEnsemble } from "../../generator/program/passes/ensemble.js";
import type { Program } from "../../generator/program/program.js";
import { compileProgram } from "../compile.js";
import { type Blueprint, nativeKernel } from "../runtime/native.js";
import { withSpace } from "../spaces/index.js";
import { type Backend, type CompiledKernel, type Engine, Unavailable } from "./backend.js";
import { cEngine } from "./c.js";
import { Team } from "./team.js";
import { wasmEngine } from "./wasm.js";

export type { Backend, BackendName, CompiledKernel };

/** The work from which each back end repays the time that it takes to compile. */
const REPAYS: Readonly<Record<BackendName, number>> = { ts: 0, wasm: 3e6, c: 2e8 };
const MOST_THREADS = 256;

/**
 * The back end that suits a program, were all available. A single ODE has no loop for lanes, and in TypeScript it pays
 * nothing to call or be called, so it stays there.
 */
export function backendFor(program: Program, work = Number.POSITIVE_INFINITY): BackendName {
  if (!program.problem?.axes && !isEnsemble(program)) return "ts";
  return BACKEND_NAMES.findLast((name) => work >= REPAYS[name]) ?? "ts";
}

async function engineOrReason(load: () => Engine | Promise<Engine>): Promise<Engine | Unavailable> {
  try {
    return await load();
  } catch (error) {
    if (error instanceof Unavailable) return error;
    throw error;
  }
}

/**
 * The back end of that name, or the fastest available. One that is named and missing is an error. `onFallback` hears once
 * of each reason why a kernel runs on a slower one. With more than one thread, `close` it when done.
 */
export async function loadBackend(
  name?: BackendName,
  onFallback?: (message: string) => void,
  threads = 1,
): Promise<Backend> {
  checkBackendName(name);
  if (!Number.isInteger(threads) || threads < 1 || threads > MOST_THREADS)
    throw new InputError(`${threads} threads will not do`, `give a whole number from 1 to ${MOST_THREADS}`);
  if (name === "ts" && threads > 1) throw new InputError("the ts back end has one thread", "choose wasm or c");
  const team = threads > 1 ? new Team(threads) : undefined;
  const engines = {
    c: (name ?? "c") === "c" ? await engineOrReason(() => cEngine(team)) : undefined,
    wasm: (name ?? "wasm") === "wasm" ? await engineOrReason(() => wasmEngine(team)) : undefined,
  };
  const available = (["c", "wasm"] as const).filter((one) => typeof engines[one] === "function");
  const missing = name && name !== "ts" && engines[name];
  if (missing instanceof Unavailable)
    throw new InputError(`the ${name} back end is not available: ${missing.message}`, "or choose another back end");
  const reported = new Set<string>();

  const compile = (program: Program, work?: number): CompiledKernel => {
    // Threads that were asked for are used, however little the work.
    const wanted = name ?? backendFor(program, team ? Math.max(work ?? REPAYS.c, REPAYS.wasm) : work);
    const reasons: string[] = [];
    const finish = (kernel: ReturnType<typeof compileProgram>, backend: BackendName): CompiledKernel => {
      if (reasons.length === 0) return { ...kernel, backend };
      const fallback = `${reasons.join("; ")}, so ${backend} runs instead`;
      if (!reported.has(fallback)) onFallback?.(fallback);
      reported.add(fallback);
      return { ...kernel, backend, fallback };
    };
    for (const one of available.filter((other) => BACKEND_NAMES.indexOf(other) <= BACKEND_NAMES.indexOf(wanted))) {
      try {
        const native = emitNative(optimise(program));
        return finish(
          withSpace(nativeKernel(native.blueprint as Blueprint, (engines[one] as Engine)(native), threads)),
          one,
        );
      } catch (error) {
        if (error instanceof Unsupported) reasons.push(`the ${one} back end lacks ${error.message}`);
        else if (error instanceof Unavailable) reasons.push(`in the ${one} back end ${error.message}`);
        else throw error;
      }
    }
    return finish(compileProgram(program), "ts");
  };
  return { name: name ?? available[0] ?? "ts", compile, close: () => team?.close() };
}

export interface BackendOptions {
  /** By default it is the fastest available for the size of the job. */
  readonly backend?: BackendName;
  /** The most threads that share a large grid or an ensemble. It is 1 by default. */
  readonly threads?: number;
}

/** Compiles one program for one job, and loads no more than that needs. */
export async function withKernel<T>(
  program: Program,
  work: number,
  { backend: name, threads = 1 }: BackendOptions,
  job: (kernel: CompiledKernel) => T,
): Promise<T> {
  const isSmall = threads === 1 && backendFor(program, work) === "ts";
  const backend = await loadBackend(name ?? (isSmall ? "ts" : undefined), undefined, threads);
  try {
    return job(backend.compile(program, work));
  } finally {
    backend.close();
  }
}
