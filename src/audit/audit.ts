import { DEFAULT_TOLERANCE, undecided } from "../../generator/conditions/decide.js";
import { InputError } from "../../generator/errors.js";
import { gridFamilyOf } from "../../generator/families/index.js";
import { lower } from "../../generator/lower.js";
import { type AnyProblem, isPde, readAnyProblem } from "../../generator/pdes/pde.js";
import { inherited } from "../../generator/problems/keys.js";
import { findSpec, selectSpecs } from "../../generator/spec/catalogue.js";
import { readScheme, type Scheme } from "../../generator/spec/scheme.js";
import type { Overrides } from "../../generator/spec/scope.js";
import { selectSchemes } from "../../generator/spec/selection.js";
import { type BackendName, loadBackend } from "../backends/index.js";
import { compileKernel } from "../compile.js";
import { inOrder, poolFor, type Task, workerCount } from "../pool/pool.js";
import { proveFamily } from "../repair/free.js";
import { suspectsOf } from "../repair/suspects.js";
import type { Kernel } from "../runtime/kernel.js";
import { auditOf } from "./families/index.js";
import type { Findings, Trial } from "./findings.js";
import { measureLines } from "./pde/measured/index.js";
import { Reconciler } from "./reconcile.js";
import type { AuditResult, SchemeAudit } from "./result.js";

export interface AuditOptions {
  /** Fail a scheme whose residuals are larger than its digits explain. */
  readonly strict?: boolean;
  /** The seed of the property tests. */
  readonly seed?: number;
  /** A problem, by name or path, whose own invariants and symplectic form are tested too. */
  readonly problem?: string;
  /** Values for the specs' parameters. */
  readonly set?: Overrides;
  /** How a PDE's derivatives are discretised. */
  readonly space?: string;
  /** The back end whose kernels are measured. It is `ts` by default. */
  readonly backend?: BackendName;
  /** How many threads share the schemes. There is one for each core by default. */
  readonly workers?: number;
  /** Called as each scheme's audit is done, in their order. */
  readonly onScheme?: (audit: SchemeAudit, count: number) => void;
}

export const DEFAULT_SEED = 1;

interface SchemeOptions extends Pick<AuditOptions, "strict" | "seed"> {
  readonly problem?: AnyProblem;
  /** Where the kernels come from, if not from our TypeScript emitter. */
  readonly compile?: (scheme: Scheme, problem?: AnyProblem) => Kernel;
}

/** The setting for measurements on a scheme. Of the algebra it takes only the size of the residuals that were let pass. */
export function trialOf(scheme: Scheme, options: SchemeOptions = {}, proved?: Findings): Trial {
  const { seed = DEFAULT_SEED, problem, compile = compileKernel } = options;
  const kernels = new Map<AnyProblem | undefined, Kernel>();
  return {
    scheme,
    seed,
    ...(isPde(problem) ? { pde: problem } : { problem }),
    slack(property) {
      const residual = proved?.properties[property]?.residual ?? 0;
      return /order$/i.test(property) ? Math.max(DEFAULT_TOLERANCE, 2 * residual) : 100 * residual;
    },
    kernel(fused) {
      if (!kernels.has(fused)) kernels.set(fused, compile(scheme, fused));
      return kernels.get(fused) as Kernel;
    },
  };
}

/** What a scheme that draws on earlier steps cannot be asked of long times. */
function beyondOneStep({ problem, kernel }: Trial): Findings["properties"] {
  if (!problem || !kernel().history) return {};
  const reason = "a step draws on values at several times, so it is no map of one state";
  const unexpanded = undecided(`${reason}, and has no single modified equation`);
  return {
    boundedEnergy: problem.invariants.has("energy")
      ? undecided(`${reason}, and the long run is made only for such maps`)
      : undefined,
    modifiedEquation: unexpanded,
    modifiedHamiltonian: problem.hamiltonian && unexpanded,
  };
}

/** Under `conserves` these stand for all invariants of a kind, so one of a problem's own would be taken for them. */
const KINDS_OF_INVARIANT = ["linear", "quadratic", "sharedLinear", "sharedQuadratic"];

function checkInvariantNames(problem: AnyProblem): void {
  const invariants = inherited(problem.spec).get("invariants");
  for (const name of KINDS_OF_INVARIANT) {
    const entry = invariants?.get(name);
    if (entry) throw entry.keyError(`in an audit "${name}" stands for all invariants of a kind`, "choose another name");
  }
}

export function auditScheme(scheme: Scheme, options: SchemeOptions = {}): SchemeAudit {
  const { name, model, claims } = scheme;
  const family = auditOf(model);
  const { problem } = options;
  if (problem && !gridFamilyOf(model)) checkInvariantNames(problem);
  const proved = isPde(problem)
    ? family.prove(model, scheme, undefined, problem)
    : family.prove(model, scheme, problem);
  const trial = trialOf(scheme, options, proved);
  const own = family.measure(model, trial);
  const onLines = trial.pde && !gridFamilyOf(model) ? measureLines(trial) : undefined;
  const measured: Findings = onLines
    ? {
        ...own,
        properties: { ...own.properties, ...onLines.properties },
        conserves: { ...own.conserves, ...onLines.conserves },
        warnings: [own, onLines].flatMap(({ warnings = [] }) => warnings),
      }
    : { ...own, properties: { ...own.properties, ...beyondOneStep(trial) } };
  const { properties: forAllValues, free } = proveFamily(scheme, proved);
  const reconciler = new Reconciler(trial.seed);
  const properties = reconciler.properties(
    { ...proved, properties: { ...proved.properties, ...forAllValues } },
    measured,
    claims,
  );
  const { errors, doubts } = reconciler;
  const warnings = [
    ...(proved.warnings ?? []),
    ...(measured.warnings ?? []),
    ...[...doubts].map(([doubt, property]) => `${property}: ${doubt}, which is more than the digits given explain`),
  ];
  const isMet = Object.values(properties).every(({ ok }) => ok !== false);
  const ok = isMet && errors.length === 0 && !(options.strict && doubts.size > 0);
  return {
    name,
    family: model.family,
    ok,
    properties,
    suspects: suspectsOf(scheme, proved),
    ...(free && { free }),
    warnings,
    errors,
  };
}

type AuditSetting = Omit<AuditOptions, "workers" | "onScheme"> & { readonly references: readonly string[] };

/** A job is the place of a scheme among those that the references stand for. */
export const AUDITING: Task<AuditSetting, number, SchemeAudit> = {
  name: "audit",
  async prepare({ references, seed, strict, set, space, ...names }) {
    const specs = selectSpecs(references, "scheme").filter(({ kind }) => kind === "scheme");
    const problem =
      names.problem === undefined ? undefined : readAnyProblem(findSpec(names.problem, "problem"), set, space);
    const backend = await loadBackend(names.backend ?? "ts");
    return (index) => {
      const fallbacks = new Set<string>();
      const compile = (one: Scheme, fused?: AnyProblem): Kernel => {
        const kernel = backend.compile(lower(one, fused));
        if (kernel.fallback) fallbacks.add(kernel.fallback);
        return kernel;
      };
      const audited = auditScheme(readScheme(specs[index], set), { seed, strict, problem, compile });
      return { ...audited, warnings: [...audited.warnings, ...fallbacks] };
    };
  },
};

/** Audits schemes, each given as a file, a folder or a name. With none, it takes `./schemes`, else the catalogue. */
export async function audit(references: readonly string[] = [], options: AuditOptions = {}): Promise<AuditResult> {
  const { seed = DEFAULT_SEED, strict, problem, set, space, backend } = options;
  if (!Number.isInteger(seed) || Math.abs(seed) >= 2 ** 31) {
    throw new InputError(`the seed ${seed} will not do`, "give a whole number below 2^31");
  }
  // Every spec is read before any is audited, so that bad input is refused at once.
  const { schemes } = selectSchemes(references, options);
  const setting = { references, seed, strict, problem, set, space, backend };
  const pool = await poolFor(AUDITING, setting, workerCount(options.workers, schemes.length));
  const audits = await inOrder(
    pool,
    schemes,
    (_, index) => pool.run(index),
    (result) => options.onScheme?.(result, schemes.length),
  );
  return { format: 1, ok: audits.every(({ ok }) => ok), seed, schemes: audits };
}
