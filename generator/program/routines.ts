/** The routines of the runtime that a program may call. Every back end provides them. */
export const ROUTINES = [
  "luFactor",
  "luSolve",
  "newtonProgress",
  "bandFactor",
  "bandSolve",
  "transform",
  "realForward",
  "realInverse",
  "requireGrid",
] as const;

export type Routine = (typeof ROUTINES)[number];
