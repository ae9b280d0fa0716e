import { z } from "zod";
import { namedValues, value } from "../spec/keys.js";

/** What a PDE tells the audit about itself. */
export const PROBLEM_AUDIT_KEYS = {
  phaseSpace: z
    .strictObject({
      form: value.optional().describe("The symplectic form, such as integral(wedge(u, u_t))."),
      projection: namedValues.optional().describe("What a variable is replaced by, to make any state an allowed one."),
    })
    .optional()
    .describe("The states on which structure is tested, and their symplectic form where it is not canonical."),
};
