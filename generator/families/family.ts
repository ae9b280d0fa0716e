import type { z } from "zod";
import type { Rules } from "../conditions/decide.js";
import type { Frame } from "../program/frame.js";
import type { Traits } from "../program/program.js";
import type { Spec } from "../spec/catalogue.js";
import type { PropertyKinds } from "../spec/claims.js";
import type { Entry } from "../spec/entry.js";
import type { Scheme } from "../spec/scheme.js";
import type { Overrides, Scope } from "../spec/scope.js";

export interface ReadContext {
  readonly spec: Spec;
  /** The spec's `let` and `parameters`. */
  readonly scope: Scope;
  readonly rules: Rules;
  readonly overrides: Overrides;
  /** Loads a scheme that this one is built from, by name or path. */
  loadScheme(reference: Entry): Scheme;
}

/** A kind of scheme: its keys, how they become an exact model, and how that becomes a step program. */
export interface Family<Model> {
  readonly keys: z.ZodRawShape;
  /** What its schemes can claim besides the common properties. */
  readonly properties?: PropertyKinds;
  read(root: Entry, context: ReadContext): Model;
  /** Writes `step`, and whatever else the scheme needs in the other procedures. */
  lower(model: Model, frame: Frame, rules: Rules): Traits;
}
