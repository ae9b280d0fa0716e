import type { Verdict } from "../../generator/conditions/decide.js";
import type { Rational } from "../../generator/exact/rational.js";
import type { AnyProblem, Pde } from "../../generator/pdes/pde.js";
import type { Problem } from "../../generator/problems/problem.js";
import type { Scheme } from "../../generator/spec/scheme.js";
import type { Kernel } from "../runtime/kernel.js";

export type Value = boolean | number | string;

export interface Finding<V extends Value = Value> extends Verdict<V> {
  /** For a measurement: the largest defect seen, or the one that refutes. */
  readonly defect?: number;
  /** For a measurement: the smallest fault in a coefficient's condition that it could not have missed. */
  readonly resolution?: number;
  /** For a formula in z: its value, to compare a claim with. */
  readonly at?: (z: Rational) => Rational | undefined;
}

/** What algebra or measurement found. A measured order is given under `order`, like the algebraic one. */
export interface Findings {
  readonly properties: Readonly<Record<string, Finding | undefined>>;
  readonly conserves?: Readonly<Record<string, Finding<boolean>>>;
  /** Oddities that fail nothing. */
  readonly warnings?: readonly string[];
}

/** What a measurement may know besides the kernel. */
export interface Trial {
  readonly scheme: Scheme;
  readonly seed: number;
  /** The ODE that the user asked about. */
  readonly problem?: Problem;
  /** The PDE that the user asked about. */
  readonly pde?: Pde;
  /** The defect that the digits of the coefficients, or the spec's tolerance, allow in a property. */
  slack(property: string): number;
  /** The emitted kernel: the general one, or that fused with a problem. */
  kernel(problem?: AnyProblem): Kernel;
}

/** The two independent halves of a family's audit. */
export interface FamilyAudit<Model> {
  prove(model: Model, scheme: Scheme, problem?: Problem, pde?: Pde): Findings;
  measure(model: Model, trial: Trial): Findings;
}
