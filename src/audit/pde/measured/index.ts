import type { Findings, Trial } from "../../findings.js";

/** What the kernel of a scheme that is written for a PDE shows. */
export function measureOnGrid(_trial: Trial): Findings {
  return { properties: {} };
}

/** What a scheme for ODEs shows on the user's PDE, by the method of lines. */
export function measureLines(_trial: Trial): Findings {
  return { properties: {} };
}
