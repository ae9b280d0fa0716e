import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { headerLines, type Origin, originOf } from "./emit/header.js";
import { InputError, locating } from "./errors.js";
import { displayPath, onFile, pathKind, writeFiles } from "./files.js";
import { kernelName, lower } from "./lower.js";
import { PACKAGE_ROOT } from "./package-root.js";
import { type AnyProblem, readAnyProblem } from "./pdes/pde.js";
import { optimise } from "./program/optimise.js";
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

const fileOf = ({ scheme, problem }: Job): string => `${kernelName(scheme.name, problem?.name)}.ts`;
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

/** The kernels in the folder that no job makes: those whose specs we can still find, and the stale ones. */
function otherKernels(folder: string, jobs: readonly Job[]): { live: Job[]; stale: string[] } {
  const planned = new Set(jobs.map(fileOf));
  const files = pathKind(folder) ? onFile("read", folder, () => readdirSync(folder)).sort() : [];
  const [live, stale]: [Job[], string[]] = [[], []];
  for (const file of files.filter((name) => name.endsWith(".ts") && !planned.has(name))) {
    const origin = pathKind(join(folder, file)) === "file" ? originOf(contentsOf(join(folder, file)) ?? "") : undefined;
    const job = origin && jobFor(origin, jobs);
    if (job && fileOf(job) === file) live.push(job);
    else if (origin) stale.push(file);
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
  const folder = resolve(options.out ?? "generated");
  const requested = requestedJobs(references, options);
  const isSweep = options.problem === undefined && references.every((reference) => pathKind(reference) === "folder");
  const { live, stale: removed } = isSweep ? otherKernels(folder, requested) : { live: [], stale: [] };

  const { ModuleWriter } = await import("./emit/module.js");
  const isOurOwn = folder === join(PACKAGE_ROOT, "generated");
  const writer = new ModuleWriter(folder, isOurOwn ? "../src/runtime/index.js" : "schemewright/runtime");
  const texts = new Map<string, string>();
  for (const job of [...requested, ...live]) {
    const text = writer.build(
      fileOf(job),
      headerLines(job.scheme, job.problem),
      optimise(lower(job.scheme, job.problem)),
    );
    if ((texts.get(fileOf(job)) ?? text) !== text)
      throw new InputError(`two kernels would be named ${fileOf(job)}`, "rename a spec");
    texts.set(fileOf(job), text);
  }
  if (isOurOwn) texts.set("spec.schema.json", specJsonSchema());

  const present = new Map([...texts.keys()].map((file) => [file, contentsOf(join(folder, file))]));
  // Git may check a file out with other line endings.
  const written = [...texts.keys()].filter((file) => present.get(file)?.replaceAll("\r\n", "\n") !== texts.get(file));
  const unchanged = [...texts.keys()].filter((file) => !written.includes(file));
  if (options.check) return { ok: written.length + removed.length === 0, folder, written, removed, unchanged };

  const kernels = written.filter((file) => file.endsWith(".ts"));
  const foreign = kernels.find((file) => present.get(file) && !originOf(present.get(file) ?? ""));
  if (foreign)
    throw new InputError(
      `${displayPath(join(folder, foreign))} was not generated by us`,
      "move it away, or choose another --out",
    );
  if (kernels.length > 0) writer.check(kernels);
  writeFiles(new Map(written.map((file) => [join(folder, file), texts.get(file) ?? ""])));
  for (const file of removed) onFile("write", join(folder, file), () => rmSync(join(folder, file)));
  return { ok: true, folder, written, removed, unchanged };
}
