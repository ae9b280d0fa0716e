export const SPECTRAL_AUDITS = {};
