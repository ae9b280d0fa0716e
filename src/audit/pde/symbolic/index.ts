import { unlessRefused } from "../../../../generator/errors.js";
import type { OperatorScheme } from "../../../../generator/families/operator/model.js";
import type { Pde } from "../../../../generator/pdes/pde.js";
import type { Findings } from "../../findings.js";
import { subjectOf } from "./subject.js";
import { truncationFindings } from "./truncation.js";
import { vonNeumannProperties } from "./von-neumann.js";

/** What Taylor expansion and von Neumann's analysis show of an operator scheme on a problem. */
export function proveOnGrid(model: OperatorScheme, pde: Pde, tolerance?: number): Findings {
  // Lowering has the better message for a scheme that does not fit its problem.
  const subject = unlessRefused(() => subjectOf(model, pde, tolerance));
  if (!subject) return { properties: {} };
  const { properties, warnings } = truncationFindings(subject);
  return { properties: { ...properties, ...vonNeumannProperties(subject) }, warnings };
}
