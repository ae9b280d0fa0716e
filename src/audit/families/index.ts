import type { Model } from "../../../generator/families/index.js";
import type { FamilyAudit } from "../findings.js";
import { rungeKuttaAudit } from "./runge-kutta.js";

/** The audit of each family. The type makes a family without one a compile error. */
const AUDITS: { [Name in Model["family"]]: FamilyAudit<Extract<Model, { family: Name }>> } = {
  "runge-kutta": rungeKuttaAudit,
};

export const auditOf = (model: Model): FamilyAudit<Model> => AUDITS[model.family];
