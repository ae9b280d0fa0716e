export const SECOND_ORDER_AUDITS = {};
