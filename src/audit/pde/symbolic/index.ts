import type { OperatorScheme } from "../../../../generator/families/operator/model.js";
import type { Pde } from "../../../../generator/pdes/pde.js";
import type { Findings } from "../../findings.js";

/** What Taylor expansion and von Neumann's analysis show of an operator scheme on a problem. */
export function proveOnGrid(_model: OperatorScheme, _pde: Pde): Findings {
  return { properties: {} };
}
