import { exponential } from "./exponential.js";
import { resonance } from "./resonance.js";

/** The families that are declared by coefficients and act on the modes of a PDE. */
export const SPECTRAL_FAMILIES = { resonance, exponential };
