import type { Model } from "../../../generator/families/index.js";
import type { FamilyAudit } from "../findings.js";
import { operatorAudit } from "./operator.js";
import { rungeKuttaAudit } from "./runge-kutta.js";
import { SECOND_ORDER_AUDITS } from "./second-order/index.js";
import { SPECTRAL_AUDITS } from "./spectral/index.js";
import { SPLIT_AUDITS } from "./split/index.js";

/** The audit of each family. The type makes a family without one a compile error. */
const AUDITS: { [Name in Model["family"]]: FamilyAudit<Extract<Model, { family: Name }>> } = {
  "runge-kutta": rungeKuttaAudit,
  ...SECOND_ORDER_AUDITS,
  ...SPLIT_AUDITS,
  operator: operatorAudit,
  ...SPECTRAL_AUDITS,
};

export const auditOf = (model: Model): FamilyAudit<Model> => AUDITS[model.family] as FamilyAudit<Model>;
