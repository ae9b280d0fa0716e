import type { StudyFunction } from "../scope.js";
import { LIST_FUNCTIONS } from "./lists.js";
import { MATRIX_FUNCTIONS } from "./matrices.js";
import { RUN_FUNCTIONS } from "./runs.js";
import { SOLVER_FUNCTIONS } from "./solvers.js";
import { STABILITY_FUNCTIONS } from "./stability.js";

export const STUDY_FUNCTIONS: readonly StudyFunction[] = [
  ...LIST_FUNCTIONS,
  ...MATRIX_FUNCTIONS,
  ...RUN_FUNCTIONS,
  ...SOLVER_FUNCTIONS,
  ...STABILITY_FUNCTIONS,
];
