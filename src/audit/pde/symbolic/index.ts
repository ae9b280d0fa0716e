import type { OperatorScheme } from "../../../../generator/families/operator/model.js";
import type { Pde } from "../../../../generator/pdes/pde.js";
import type { Findings } from "../../findings.js";
import { subjectOf } from "./subject.js";
import { truncationFindings } from "./truncation.js";

/** What Taylor expansion and von Neumann's analysis show of an operator scheme on a problem. */
export function proveOnGrid(model: OperatorScheme, pde: Pde): Findings {
  return truncationFindings(subjectOf(model, pde));
}
