const [CONVERGED, GOING_WELL, SLOW, DIVERGING] = [0, 1, 2, 3];

/** A relative change this small may be rounding alone. */
const ROUNDING = 1e-13;
/** In an ill-conditioned system rounding can be this large. */
const WORST_ROUNDING = 1e-9;
const SLOW_RATE = 0.1;

/**
 * Judges an iteration by its relative change and the one before, which is 0 at first. `fresh` is non-zero if the
 * Jacobian was evaluated at this very iterate. Returns 0 if it has converged, 1 to go on, 2 to go on with a new Jacobian,
 * and 3 to discard this update and try again with a new Jacobian.
 */
export function newtonProgress(change: number, previous: number, fresh: number, tolerance: number): number {
  if (change <= Number.EPSILON / 4) return CONVERGED;
  if (previous === 0) return GOING_WELL;
  const rate = change / previous;
  const remaining = rate < 1 ? (change * rate) / (1 - rate) : Number.POSITIVE_INFINITY;
  // One ratio can flatter the rate, so the change itself must be near the goal too.
  if (remaining <= tolerance && change <= 100 * tolerance) return CONVERGED;
  if (change <= ROUNDING && (remaining <= Number.EPSILON / 100 || rate > 0.5)) return CONVERGED;
  if (change <= WORST_ROUNDING && fresh !== 0 && rate > 0.9) return CONVERGED;
  if (rate >= 1 && fresh === 0) return DIVERGING;
  return rate > SLOW_RATE && change > ROUNDING ? SLOW : GOING_WELL;
}
