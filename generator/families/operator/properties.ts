import type { PropertyKinds } from "../../spec/claims.js";

/** What a scheme for a PDE can claim besides the common properties. */
export const GRID_PROPERTIES: PropertyKinds = {
  spaceOrder: "count",
  cflLimit: "number",
  transforms: "count",
  transformsPerSweep: "count",
  roughOrder: "number",
  uniformOrder: "number",
  errorExponent: "number",
  meanOrder: "number",
};
