import { exponentialAudit } from "./exponential.js";
import { resonanceAudit } from "./resonance.js";

export const SPECTRAL_AUDITS = { resonance: resonanceAudit, exponential: exponentialAudit };
