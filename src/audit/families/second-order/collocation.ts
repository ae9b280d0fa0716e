import { collocationOrderConditions } from "../../../../generator/conditions/collocation.js";
import { decideOrder } from "../../../../generator/conditions/decide.js";
import { type Collocation, derivedRules } from "../../../../generator/families/second-order/collocation.js";
import type { FamilyAudit } from "../../findings.js";
import { rungeKuttaAudit } from "../runge-kutta.js";
import { nystromAudit, proveNystrom } from "./nystrom.js";

/** The order follows from the nodes, however many there are. All else is found from the derived tableau. */
export const collocationAudit: FamilyAudit<Collocation> = {
  prove({ method, nodePolynomial }, scheme) {
    const rules = derivedRules(scheme.rules);
    const order = decideOrder(collocationOrderConditions(method.c, nodePolynomial), rules);
    if (method.family === "nystrom") return proveNystrom(method, rules, order);
    const findings = rungeKuttaAudit.prove(method, { ...scheme, rules });
    return { ...findings, properties: { ...findings.properties, order, autonomousOrder: order } };
  },
  measure: ({ method }, trial) =>
    method.family === "nystrom" ? nystromAudit.measure(method, trial) : rungeKuttaAudit.measure(method, trial),
};
