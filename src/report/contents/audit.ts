import { InputError } from "../../../generator/errors.js";
import { pdeOf } from "../../../generator/lower.js";
import type { AnyProblem } from "../../../generator/pdes/pde.js";
import type { Scheme } from "../../../generator/spec/scheme.js";
import { type Selection, selectSchemes } from "../../../generator/spec/selection.js";
import type { AuditResult, SchemeAudit } from "../../audit/result.js";
import { courseOf, defaultProblem } from "../../compare/course.js";
import { ladder } from "../../compare/ladder.js";
import { compileKernel } from "../../compile.js";
import { type Block, paragraphs, type Report } from "../document/model.js";
import { convergenceFigure } from "../figures/convergence.js";
import { dispersionFigure } from "../figures/dispersion.js";
import { longRunFigures } from "../figures/long-run.js";
import { waveFigures } from "../figures/waves.js";
import { hashSection, provenanceOf } from "./provenance.js";
import { schemeSection, unlessUnfit } from "./scheme.js";
import { faults, overviewTable, verdictLine } from "./verdicts.js";

/** Up to this many schemes get the figures that need runs. */
const DETAILED = 6;

function runFigures(scheme: Scheme, problem: AnyProblem): Block[] {
  const course = courseOf(problem);
  const kernel = compileKernel(scheme, problem);
  const reference = !course.goal ? "finer" : "exact" in problem && problem.exact ? "exact" : "accurate";
  const runs = ladder(kernel, course, { reference });
  if (runs.length === 0) {
    throw new InputError(`on ${problem.name}, no affordable run has an error that is small and yet above rounding`);
  }
  return [
    convergenceFigure(
      [{ name: scheme.name, runs }],
      { problem: problem.name, until: course.until, reference },
      !course.goal,
    ),
    ...longRunFigures(kernel, course, runs),
  ];
}

function costlyFigures(scheme: Scheme, audit: SchemeAudit, problem: AnyProblem | undefined): Block[] {
  const pde = pdeOf(scheme, problem);
  return [
    ...unlessUnfit("convergence or drift", () => runFigures(scheme, pde ?? problem ?? defaultProblem([scheme]))),
    ...unlessUnfit("dispersion", () => (pde && pdeOf(scheme) ? waveFigures(audit, pde) : [dispersionFigure(scheme)])),
  ];
}

/** Reads the specs now, and makes the report once their audit is done. `words` are the arguments of the command. */
export function auditReporter(
  references: readonly string[],
  selection: Selection,
  words: readonly string[],
): (result: AuditResult) => Report {
  const { schemes, problem } = selectSchemes(references, selection);
  const specs = schemes.flatMap((scheme) => [scheme, problem ?? pdeOf(scheme) ?? []].flat());
  const hashes = hashSection(specs.map(({ spec }) => spec.path));
  const isDetailed = schemes.length <= DETAILED;
  return ({ ok, seed, schemes: audits }) => ({
    title: `Audit of ${schemes.length <= 3 ? schemes.map(({ name }) => name).join(", ") : `${schemes.length} schemes`}`,
    ok,
    verdict: verdictLine(audits),
    provenance: provenanceOf(words, seed),
    summary: [
      ...faults(audits),
      ...(audits.length > 1 ? overviewTable(audits) : []),
      ...paragraphs(
        isDetailed ? "" : `For convergence, drift and dispersion, audit at most ${DETAILED} schemes at a time.`,
      ),
    ],
    sections: [
      ...schemes.map((scheme, k) =>
        schemeSection(scheme, audits[k], isDetailed ? costlyFigures(scheme, audits[k], problem) : []),
      ),
      hashes,
    ],
  });
}
