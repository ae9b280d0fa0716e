import { splittingAudit } from "./splitting.js";

export const SPLIT_AUDITS = { splitting: splittingAudit };
