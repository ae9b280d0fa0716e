import { nystrom } from "./nystrom.js";

/** The families whose state is positions and momenta, or that draw on earlier steps. */
export const SECOND_ORDER_FAMILIES = { nystrom };
