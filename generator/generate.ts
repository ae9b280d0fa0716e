import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { type BackendName, checkBackendName, SUFFIXES } from "./emit/backends.js";
import { type Origin, originOf } from "./emit/header.js";
import { InputError, locating } from "./errors.js";
import { displayPath, onFile, pathKind, writeFiles } from "./files.js";
import { kernelName } from "./lower.js";
import { PACKAGE_ROOT } from "./package-root.js";
import { type AnyProblem, readAnyProblem } from "./pdes/pde.js";
import { findSpec } from "./spec/catalogue.js";
import { specJsonSchema } from "./spec/json-schema.js";
import { readScheme, type Scheme } from "./spec/scheme.js";
import type { Overrides } from "./spec/scope.js";
import { selectSchemes } from "./spec/selection.js";

export interface GenerateOptions {
  /** The output folder. It is `./generated` by default. */
  readonly out?: string;
  /** A problem, by name or path, to fuse each scheme with. */
  readonly problem?: string;
  /** Values for the specs' parameters. */
  readonly set?: Overrides;
  /** How a PDE's derivatives are discretised. */
  readonly space?: string;
  /** `ts` by default; `wasm` for a module of WebAssembly in TypeScript; `c` for a source and a header. */
  readonly backend?: BackendName;
  /** Compare, and change nothing. */
  readonly check?: boolean;
}

export interface GenerateResult {
  /** False if `check` found a difference. */
  readonly ok: boolean;
  readonly folder: string;
  /** Names of files in the folder. Under `check`, the first two are what would be written and removed. */
  readonly written: readonly string[];
  readonly removed: readonly string[];
  readonly unchanged: readonly string[];
}

interface Job {
  readonly scheme: Scheme;
  readonly problem?: AnyProblem;
}

const filesOf = ({ scheme, problem }: Job, backend: BackendName): string[] =>
  SUFFIXES[backend].map((suffix) => kernelName(scheme.name, problem?.name) + suffix);
const contentsOf = (path: string): string | undefined =>
  pathKind(path) ? onFile("read", path, () => readFileSync(path, "utf8")) : undefined;

function requestedJobs(references: readonly string[], options: GenerateOptions): Job[] {
  const { schemes, problem } = selectSchemes(references, options);
  if (problem) return schemes.map((scheme) => ({ scheme, problem }));
  return schemes.flatMap((scheme) => [
    { scheme },
    ...scheme.fuse.map((entry) => ({
      scheme,
      problem: readAnyProblem(locating(entry.location, () => findSpec(entry.text, "problem", scheme.spec))),
    })),
  ]);
}

/** The job that makes an existing kernel again, or undefined if one of its specs is gone. */
function jobFor(origin: Origin, jobs: readonly Job[]): Job | undefined {
  const existing = <T>(find: () => T): T | undefined => {
    try {
      return find();
    } catch (error) {
      if (error instanceof InputError && !error.location) return undefined;
      throw error;
    }
  };
  const scheme =
    jobs.find((job) => job.scheme.name === origin.scheme)?.scheme ??
    (origin.fromCatalogue ? existing(() => readScheme(findSpec(origin.scheme, "scheme"))) : undefined);
  const { problem: name } = origin;
  const problem = scheme && name ? existing(() => readAnyProblem(findSpec(name, "problem", scheme.spec))) : undefined;
  return scheme && (problem || !name) ? { scheme, problem } : undefined;
}

/** A back end's files in the folder that no job makes: those whose specs we can still find, and the stale ones. */
function otherKernels(folder: string, jobs: readonly Job[], backend: BackendName): { live: Job[]; stale: string[] } {
  const planned = new Set(jobs.flatMap((job) => filesOf(job, backend)));
  const files = pathKind(folder) ? onFile("read", folder, () => readdirSync(folder)).sort() : [];
  const [live, stale]: [Job[], string[]] = [[], []];
  for (const file of files.filter((name) => SUFFIXES[backend].some((suffix) => name.endsWith(suffix)))) {
    const isOther = !planned.has(file) && pathKind(join(folder, file)) === "file";
    const origin = isOther ? originOf(contentsOf(join(folder, file)) ?? "") : undefined;
    // Two back ends write TypeScript, and neither may take the other's files for stale.
    const isWasm = origin && file === kernelName(origin.scheme, origin.problem) + SUFFIXES.wasm[0];
    if (!origin || (backend !== "c" && isWasm !== (backend === "wasm"))) continue;
    const job = jobFor(origin, jobs);
    if (!job || !filesOf(job, backend).includes(file)) stale.push(file);
    else live.push(job);
    for (const made of job && live.includes(job) ? filesOf(job, backend) : []) planned.add(made);
  }
  return { live, stale };
}

/**
 * Writes a kernel for each scheme. Given folders or nothing, it also brings the other kernels in the output folder up to
 * date and removes those whose spec is gone. It touches only files that bear our header, and only once all is well.
 */
export async function generate(
  references: readonly string[] = [],
  options: GenerateOptions = {},
): Promise<GenerateResult> {
  const { backend = "ts" } = options;
  checkBackendName(backend);
  const folder = resolve(options.out ?? "generated");
  const requested = requestedJobs(references, options);
  const isSweep = options.problem === undefined && references.every((reference) => pathKind(reference) === "folder");
  const { live, stale: removed } = isSweep ? otherKernels(folder, requested, backend) : { live: [], stale: [] };

  const [{ ModuleWriter }, { kernelTexts }] = await Promise.all([
    import("./emit/module.js"),
    import("./emit/texts.js"),
  ]);
  const isOurOwn = folder === join(PACKAGE_ROOT, "generated");
  const writer = new ModuleWriter(folder, isOurOwn ? "../src/runtime/index.js" : "schemewright/runtime");
  const texts = new Map<string, string>();
  for (const job of [...requested, ...live]) {
    const files = filesOf(job, backend);
    for (const [k, text] of (await kernelTexts(job.scheme, job.problem, backend, writer)).entries()) {
      if ((texts.get(files[k]) ?? text) !== text)
        throw new InputError(`two kernels would be named ${files[k]}`, "rename a spec");
      texts.set(files[k], text);
    }
  }
  if (isOurOwn) texts.set("spec.schema.json", specJsonSchema());

  const present = new Map([...texts.keys()].map((file) => [file, contentsOf(join(folder, file))]));
  // Git may check a file out with other line endings.
  const written = [...texts.keys()].filter((file) => present.get(file)?.replaceAll("\r\n", "\n") !== texts.get(file));
  const unchanged = [...texts.keys()].filter((file) => !written.includes(file));
  if (options.check) return { ok: written.length + removed.length === 0, folder, written, removed, unchanged };

  const kernels = written.filter((file) => !file.endsWith(".json"));
  const foreign = kernels.find((file) => present.get(file) && !originOf(present.get(file) ?? ""));
  if (foreign)
    throw new InputError(
      `${displayPath(join(folder, foreign))} was not generated by us`,
      "move it away, or choose another --out",
    );
  if (kernels.length > 0 && backend !== "c") writer.check(kernels);
  writeFiles(new Map(written.map((file) => [join(folder, file), texts.get(file) ?? ""])));
  for (const file of removed) onFile("write", join(folder, file), () => rmSync(join(folder, file)));
  return { ok: true, folder, written, removed, unchanged };
}
