import { collocationAudit } from "./collocation.js";
import { multistepAudit } from "./multistep.js";
import { nystromAudit } from "./nystrom.js";
import { partitionedAudit } from "./partitioned.js";
import { staggeredAudit } from "./staggered.js";

export const SECOND_ORDER_AUDITS = {
  nystrom: nystromAudit,
  partitioned: partitionedAudit,
  staggered: staggeredAudit,
  multistep: multistepAudit,
  collocation: collocationAudit,
};
