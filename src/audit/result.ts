import type { Evidence } from "../../generator/conditions/decide.js";

export type PropertyValue = boolean | number | string | readonly string[] | null;

export interface Property {
  /** Null when undecided. Unbounded is "inf". */
  readonly value: PropertyValue;
  readonly evidence: Evidence;
  /** The largest residual among the conditions that hold. */
  readonly residual?: number;
  /** Of a measurement: the largest defect seen or the one that refutes, and the seed that replays it. */
  readonly defect?: number;
  readonly seed?: number;
  /** What fails first, or why nothing could be decided. */
  readonly witness?: string;
  readonly claimed?: PropertyValue;
  /** Whether the claim is met, if there is one. */
  readonly ok?: boolean;
  /** What the kernel showed, where algebra gave the value. */
  readonly measured?: Property;
  /** Of `conserves`: the verdict on each invariant. */
  readonly invariants?: Readonly<Record<string, Property>>;
}

export interface SchemeAudit {
  readonly name: string;
  readonly family: string;
  readonly ok: boolean;
  readonly properties: Readonly<Record<string, Property>>;
  readonly warnings: readonly string[];
  /** Where algebra and the kernel disagree. Each is a fault in Schemewright. */
  readonly errors: readonly string[];
}

export interface AuditResult {
  readonly format: 1;
  readonly ok: boolean;
  readonly seed: number;
  readonly schemes: readonly SchemeAudit[];
}
