import type { Space } from "../fields/spaces.js";
import type { OnGrid } from "../pdes/on-grid.js";
import type { Pde } from "../pdes/pde.js";
import type { ProblemTraits, Traits } from "../program/program.js";

/** A family whose schemes are written in terms of fields, and so run on PDEs alone. */
export interface GridFamily<Model> {
  /** The problem of the scheme's kernel, unless another is named. */
  equation(model: Model): Pde;
  /** The space that the scheme asks for, which a run may still override. */
  space(model: Model): Space | undefined;
  /** Writes the whole kernel. With `bare`, its state is all that a step reads, and it has no start-up. */
  lower(model: Model, onGrid: OnGrid, bare: boolean): { traits: Traits; problem: ProblemTraits };
}
