/** The families that are declared by coefficients and act on the modes of a PDE. */
export const SPECTRAL_FAMILIES = {};
