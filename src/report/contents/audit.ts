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
import { stabilityFigures } from "../figures/stability.js";
import { waveFigures } from "../figures/waves.js";
import { hashSection, provenanceOf } from "./provenance.js";
import { schemeSection } from "./scheme.js";
import { faults, overviewTable, verdictLine } from "./verdicts.js";

/** Up to this many schemes get the figures that need runs. */
const DETAILED = 6;

/** Figures that cannot be made, as the scheme does not fit their problem, leave a line that says why. */
function unlessUnfit(what: string, figures: () => Block[]): Block[] {
  try {
    return figures();
  } catch (error) {
    if (error instanceof InputError) return paragraphs(`There is no figure of ${what}: ${error.reason}.`);
    throw error;
  }
}

function runFigures(scheme: Scheme, problem: AnyProblem): Block[] {
  const course = courseOf(problem);
  const kernel = compileKernel(scheme, problem);
  const reference = !course.goal ? "finest" : "exact" in problem && problem.exact ? "exact" : "accurate";
  const runs = ladder(kernel, course, { reference });
  if (runs.length === 0) {
    throw new InputError(`on ${problem.name}, no affordable run has an error that is small and yet above rounding`);
  }
  return [
    convergenceFigure([{ name: scheme.name, runs }], { problem: problem.name, until: course.until, reference }),
    ...longRunFigures(kernel, course, runs),
  ];
}

function costlyFigures(scheme: Scheme, audit: SchemeAudit, problem: AnyProblem | undefined): Block[] {
  const pde = pdeOf(scheme, problem);
  const blocks = [
    ...unlessUnfit("convergence or drift", () => runFigures(scheme, pde ?? problem ?? defaultProblem())),
    ...unlessUnfit("dispersion", () => (pde && pdeOf(scheme) ? waveFigures(audit, pde) : [dispersionFigure(scheme)])),
  ];
  return [...blocks.filter(({ kind }) => kind === "figure"), ...blocks.filter(({ kind }) => kind !== "figure")];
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
        schemeSection(scheme, audits[k], [
          ...stabilityFigures(scheme, audits[k]),
          ...(isDetailed ? costlyFigures(scheme, audits[k], problem) : []),
        ]),
      ),
      hashes,
    ],
  });
}
