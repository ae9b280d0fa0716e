import { collocation } from "./collocation.js";
import { multistep } from "./multistep.js";
import { nystrom } from "./nystrom.js";
import { partitioned } from "./partitioned.js";
import { staggered } from "./staggered.js";

/** The families whose state is positions and momenta, or that draw on earlier steps. */
export const SECOND_ORDER_FAMILIES = { nystrom, partitioned, staggered, multistep, collocation };
