import type { OperatorScheme } from "../../../generator/families/operator/model.js";
import { pdeOf } from "../../../generator/lower.js";
import type { Pde } from "../../../generator/pdes/pde.js";
import type { FamilyAudit } from "../findings.js";
import { measureOnGrid } from "../pde/measured/index.js";
import { proveOnGrid } from "../pde/symbolic/index.js";

export const operatorAudit: FamilyAudit<OperatorScheme> = {
  prove: (model, scheme, ode, pde) => proveOnGrid(model, pdeOf(scheme, pde ?? ode) as Pde, scheme.rules.tolerance),
  measure: (_, trial) => measureOnGrid(trial),
};
