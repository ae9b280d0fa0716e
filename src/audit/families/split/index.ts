import { additiveAudit } from "./additive.js";
import { compositionAudit } from "./composition.js";
import { rosenbrockAudit } from "./rosenbrock.js";
import { splittingAudit } from "./splitting.js";

export const SPLIT_AUDITS = {
  splitting: splittingAudit,
  composition: compositionAudit,
  additive: additiveAudit,
  rosenbrock: rosenbrockAudit,
};
