/**
 * Factors an n x n matrix with w diagonals on either side of the main one, in place with partial pivoting. Entry (i, j) is
 * a[i*3w + j + w], which leaves each row w places for fill. Returns 1 if the matrix is singular, else 0.
 */
export function bandFactor(a: Float64Array, pivots: Int32Array, n: number, w: number): number {
  const skew = 3 * w;
  for (let k = 0; k < n; k++) {
    const last = Math.min(n - 1, k + w);
    const end = Math.min(n - 1, k + 2 * w);
    const top = k * skew + w;
    let best = k;
    for (let i = k + 1; i <= last; i++) if (Math.abs(a[i * skew + w + k]) > Math.abs(a[best * skew + w + k])) best = i;
    pivots[k] = best;
    for (let j = k, other = best * skew + w; best !== k && j <= end; j++) {
      const held = a[top + j];
      a[top + j] = a[other + j];
      a[other + j] = held;
    }
    if (a[top + k] === 0) return 1;
    // The reciprocal is kept, as a solve is a chain of dependent steps in which a division would dominate.
    const reciprocal = 1 / a[top + k];
    a[top + k] = reciprocal;
    for (let i = k + 1; i <= last; i++) {
      const row = i * skew + w;
      const factor = a[row + k] * reciprocal;
      a[row + k] = factor;
      if (factor !== 0) for (let j = k + 1; j <= end; j++) a[row + j] -= factor * a[top + j];
    }
  }
  return 0;
}

/** Overwrites `x` with the solution for that right-hand side, given the result of `bandFactor`. */
export function bandSolve(a: Float64Array, pivots: Int32Array, n: number, w: number, x: Float64Array): void {
  const skew = 3 * w;
  for (let k = 0; k < n; k++) {
    const value = x[pivots[k]];
    x[pivots[k]] = x[k];
    x[k] = value;
    const last = Math.min(n - 1, k + w);
    for (let i = k + 1; i <= last; i++) x[i] -= a[i * skew + w + k] * value;
  }
  for (let i = n - 1; i >= 0; i--) {
    const row = i * skew + w;
    let value = x[i];
    for (let j = Math.min(n - 1, i + 2 * w); j > i; j--) value -= a[row + j] * x[j];
    x[i] = value * a[row + i];
  }
}
