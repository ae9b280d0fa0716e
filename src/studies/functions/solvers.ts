import type { StudyFunction } from "../scope.js";

export const SOLVER_FUNCTIONS: readonly StudyFunction[] = [];
