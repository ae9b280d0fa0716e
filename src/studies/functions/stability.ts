import type { StudyFunction } from "../scope.js";

export const STABILITY_FUNCTIONS: readonly StudyFunction[] = [];
