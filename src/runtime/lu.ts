/** Factors the n x n matrix `a`, stored by rows, in place with partial pivoting. Returns 1 if it is singular, else 0. */
export function luFactor(a: Float64Array, pivots: Int32Array, n: number): number {
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(a[i * n + k]) > Math.abs(a[best * n + k])) best = i;
    pivots[k] = best;
    const pivot = a[best * n + k];
    if (pivot === 0) return 1;
    for (let j = 0; best !== k && j < n; j++) {
      const held = a[k * n + j];
      a[k * n + j] = a[best * n + j];
      a[best * n + j] = held;
    }
    for (let i = k + 1; i < n; i++) {
      const factor = a[i * n + k] / pivot;
      a[i * n + k] = factor;
      if (factor !== 0) for (let j = k + 1; j < n; j++) a[i * n + j] -= factor * a[k * n + j];
    }
  }
  return 0;
}

/** Overwrites `x` with the solution for that right-hand side, given the result of `luFactor`. */
export function luSolve(a: Float64Array, pivots: Int32Array, n: number, x: Float64Array): void {
  for (let i = 0; i < n; i++) {
    let value = x[pivots[i]];
    x[pivots[i]] = x[i];
    for (let j = 0; j < i; j++) value -= a[i * n + j] * x[j];
    x[i] = value;
  }
  for (let i = n - 1; i >= 0; i--) {
    let value = x[i];
    for (let j = i + 1; j < n; j++) value -= a[i * n + j] * x[j];
    x[i] = value / a[i * n + i];
  }
}
