export const SPLIT_AUDITS = {};
