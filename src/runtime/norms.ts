/** The largest modulus of any entry. It is NaN if one is. */
export function norm(y: ArrayLike<number>): number {
  let most = 0;
  for (let i = 0; i < y.length; i++) most = Math.max(most, Math.abs(y[i]));
  return most;
}

/** The largest difference among the first `count` entries. */
export function largestGap(a: Float64Array, b: Float64Array, count = a.length): number {
  let most = 0;
  for (let i = 0; i < count; i++) most = Math.max(most, Math.abs(a[i] - b[i]));
  return most;
}
