import { nystromAudit } from "./nystrom.js";

export const SECOND_ORDER_AUDITS = { nystrom: nystromAudit };
