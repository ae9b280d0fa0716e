import type { Family } from "./family.js";
import type { GridFamily } from "./on-grid.js";
import { operator } from "./operator/index.js";
import { rungeKutta } from "./runge-kutta.js";
import { SECOND_ORDER_FAMILIES } from "./second-order/index.js";
import { SPECTRAL_FAMILIES } from "./spectral/index.js";
import { SPLIT_FAMILIES } from "./split/index.js";

/** Every family, under the name that a spec gives after `family:`. */
export const FAMILIES = {
  "runge-kutta": rungeKutta,
  ...SECOND_ORDER_FAMILIES,
  ...SPLIT_FAMILIES,
  operator,
  ...SPECTRAL_FAMILIES,
};

export const FAMILY_NAMES = Object.keys(FAMILIES) as (keyof typeof FAMILIES)[];

/** The exact model of a scheme. Its `family` tells which it is. */
export type Model = ReturnType<(typeof FAMILIES)[keyof typeof FAMILIES]["read"]>;

export const familyOf = (model: Model): Family<Model> => FAMILIES[model.family] as Family<Model>;

export const gridFamilyOf = (model: Model): GridFamily<Model> | undefined =>
  (FAMILIES[model.family] as { readonly onGrid?: GridFamily<Model> }).onGrid;
