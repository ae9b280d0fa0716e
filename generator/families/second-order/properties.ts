import type { PropertyKinds } from "../../spec/claims.js";

/** What a scheme does to y'' = -omega^2 y. */
export const OSCILLATION_PROPERTIES: PropertyKinds = {
  stabilityLimit: "number",
  periodicityInterval: "number",
  periodicityGaps: "count",
  periodicityEnd: "number",
  pStable: "truth",
};
