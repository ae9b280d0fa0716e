import { InputError } from "../../generator/errors.js";
import { lower, pdeOf } from "../../generator/lower.js";
import { type AnyProblem, type Pde, readAnyProblem } from "../../generator/pdes/pde.js";
import type { Program } from "../../generator/program/program.js";
import { findSpec, type Spec } from "../../generator/spec/catalogue.js";
import { readScheme, type Scheme } from "../../generator/spec/scheme.js";
import { checkOverrides, type Definition } from "../../generator/spec/scope.js";
import { auditScheme } from "../audit/audit.js";
import type { SchemeAudit } from "../audit/result.js";
import { nodeCounts } from "../probe.js";
import type { Kernel } from "../runtime/kernel.js";

/** A scheme, the problem that it is run on, and the values of that problem's parameters. */
export interface Subject {
  /** Subjects with one key have one kernel. */
  readonly key: string;
  readonly scheme: Scheme;
  readonly problem?: AnyProblem;
  readonly parameters: Readonly<Record<string, number>>;
  /** The problem with those values as its defaults. */
  settled(): AnyProblem | undefined;
}

/** Compiles a program. `work` is the number of nodes times steps, by which a back end may be chosen. */
export type Compiler = (program: () => Program, key: string, work: number) => Kernel;

/** What the runs of one study share: its specs, their kernels and their audits, each made once. */
export class Laboratory {
  private readonly known = new Map<string, unknown>();

  constructor(
    readonly spec: Spec,
    /** The study's names in the language of fields. */
    readonly quantities: ReadonlyMap<string, Definition>,
    private readonly compiler: Compiler,
  ) {}

  once<T>(key: string, make: () => T): T {
    if (!this.known.has(key)) this.known.set(key, make());
    return this.known.get(key) as T;
  }

  /** A scheme's parameters are compiled in, and a problem's are given when it runs. */
  subject(
    schemeName: string,
    problemName?: string,
    set: Readonly<Record<string, number>> = {},
    space?: string,
  ): Subject {
    const find = (name: string, kind: "scheme" | "problem") =>
      this.once(`${kind} ${name}`, () => findSpec(name, kind, this.spec));
    const plain = this.once(`plain ${schemeName}`, () => readScheme(find(schemeName, "scheme")));
    const among = (names: Iterable<string>) =>
      Object.fromEntries([...names].filter((name) => Object.hasOwn(set, name)).map((name) => [name, set[name]]));
    const own = among(plain.parameters);
    const key = JSON.stringify([schemeName, own, problemName, space]);
    const scheme = this.once(`set ${JSON.stringify([schemeName, own])}`, () =>
      Object.keys(own).length > 0 ? readScheme(plain.spec, own) : plain,
    );
    const problemSpec = problemName === undefined ? pdeOf(scheme)?.spec : find(problemName, "problem");
    if (!problemSpec && space) throw new InputError("a space needs a problem", 'add "problem:"');
    const read = (values: Readonly<Record<string, number>>) => {
      const problem = problemSpec && readAnyProblem(problemSpec, values, space);
      return pdeOf(scheme, problem) ?? problem;
    };
    const problem = this.once(`problem of ${key}`, () => read({}));
    const names = [...(problem?.parameters.keys() ?? [])];
    checkOverrides(set, [...plain.parameters, ...names]);
    const parameters = among(names);
    return { key, scheme, problem, parameters, settled: () => read(parameters) };
  }

  kernel({ key, scheme, problem }: Subject, bare: boolean, work: number): Kernel {
    return this.compiler(
      () => this.once(`program ${key} ${bare}`, () => lower(scheme, problem, bare)),
      `${this.spec.path} ${key} ${bare}`,
      work,
    );
  }

  countsOf(pde: Pde, { key, parameters }: Subject, grid: readonly number[]): number[] {
    return this.once(`counts ${key} ${JSON.stringify([grid, parameters])}`, () => nodeCounts(pde, grid, parameters));
  }

  audit(subject: Subject): SchemeAudit {
    const result = this.once(`audit ${subject.key} ${JSON.stringify(subject.parameters)}`, () =>
      auditScheme(subject.scheme, { problem: subject.settled() }),
    );
    if (result.errors.length > 0) throw new Error(`the audit of ${result.name}: ${result.errors[0]}`);
    return result;
  }
}
