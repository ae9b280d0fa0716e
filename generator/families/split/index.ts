import { additive } from "./additive.js";
import { composition } from "./composition.js";
import { rosenbrock } from "./rosenbrock.js";
import { splitting } from "./splitting.js";

/** The families that treat parts of the equations apart, or are built from other schemes. */
export const SPLIT_FAMILIES = { splitting, composition, additive, rosenbrock };
