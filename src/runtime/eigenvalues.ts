import { norm } from "./norms.js";

export interface ComplexNumber {
  readonly re: number;
  readonly im: number;
}

/** Scales rows and columns by powers of 2 until they have like norms (Parlett and Reinsch). */
function balance(a: Float64Array, n: number): void {
  for (let isChanging = true; isChanging; ) {
    isChanging = false;
    for (let i = 0; i < n; i++) {
      let [row, column] = [0, 0];
      for (let j = 0; j < n; j++) {
        if (j === i) continue;
        row += Math.abs(a[i * n + j]);
        column += Math.abs(a[j * n + i]);
      }
      const factor = 2 ** Math.round(Math.log2(row / column) / 2);
      if (!(column * factor + row / factor < 0.95 * (row + column))) continue;
      isChanging = true;
      for (let j = 0; j < n; j++) {
        if (j === i) continue;
        a[i * n + j] /= factor;
        a[j * n + i] *= factor;
      }
    }
  }
}

/** The similarity by the reflection that maps v to a multiple of its first axis, `at`, within the block low..high. */
function reflect(a: Float64Array, n: number, v: number[], at: number, low: number, high: number): void {
  const length = Math.hypot(...v) * (v[0] < 0 ? -1 : 1);
  if (length === 0) return;
  const w = v.map((entry, k) => entry / length + (k === 0 ? 1 : 0));
  const mirror = (start: number, stride: number) => {
    let product = 0;
    for (let k = 0; k < w.length; k++) product += w[k] * a[start + k * stride];
    for (let k = 0; k < w.length; k++) a[start + k * stride] -= (product * w[k]) / w[0];
  };
  for (let j = Math.max(low, at - 1); j <= high; j++) mirror(at * n + j, n);
  for (let i = low; i <= Math.min(high, at + w.length); i++) mirror(i * n + at, 1);
}

const columnOf = (a: Float64Array, n: number, j: number, from: number, to: number): number[] =>
  Array.from({ length: to - from + 1 }, (_, k) => a[(from + k) * n + j]);

function pairOf(a: number, b: number, c: number, d: number): ComplexNumber[] {
  const [mean, discriminant] = [(a + d) / 2, ((a - d) / 2) ** 2 + b * c];
  const root = Math.sqrt(Math.abs(discriminant));
  return [root, -root].map((gap) => (discriminant < 0 ? { re: mean, im: gap } : { re: mean + gap, im: 0 }));
}

const MOST_SWEEPS = 300;

/**
 * The eigenvalues of a finite real matrix, given row by row, by Francis's double-shift QR iteration (Golub and Van Loan,
 * section 7.5). The result is undefined if that does not converge.
 */
export function eigenvalues(matrix: ArrayLike<number>, n: number): ComplexNumber[] | undefined {
  const a = Float64Array.from(matrix);
  const at = (i: number, j: number) => a[i * n + j];
  balance(a, n);
  const negligible = Number.EPSILON * n * norm(a);
  for (let j = 0; j < n - 2; j++) reflect(a, n, columnOf(a, n, j, j + 1, n - 1), j + 1, 0, n - 1);
  const found: ComplexNumber[] = [];
  for (let high = n - 1, sweeps = 0; high >= 0; ) {
    let low = high;
    while (low > 0 && Math.abs(at(low, low - 1)) > negligible) low--;
    if (low > 0) a[low * n + low - 1] = 0;
    if (low >= high - 1) {
      if (low === high) found.push({ re: at(low, low), im: 0 });
      else found.push(...pairOf(at(low, low), at(low, high), at(high, low), at(high, high)));
      [high, sweeps] = [low - 1, 0];
      continue;
    }
    if (++sweeps > MOST_SWEEPS) return undefined;
    // The shifts are the eigenvalues of ((p, .), (., q)) with the product `across` off the diagonal.
    let [p, q, across] = [at(high - 1, high - 1), at(high, high), at(high - 1, high) * at(high, high - 1)];
    if (sweeps % 10 === 0) {
      // The usual shifts can cycle, as on a permutation.
      const size = Math.abs(at(high, high - 1)) + Math.abs(at(high - 1, high - 2));
      [p, q, across] = [q + 0.75 * size, q + 0.75 * size, -0.4375 * size * size];
    }
    const [first, below] = [at(low, low), at(low + 1, low)];
    const bulge = [
      (first - p) * (first - q) - across + at(low, low + 1) * below,
      below * (first - p + (at(low + 1, low + 1) - q)),
      below * at(low + 2, low + 1),
    ];
    reflect(a, n, bulge, low, low, high);
    for (let k = low + 1; k < high; k++) reflect(a, n, columnOf(a, n, k - 1, k, Math.min(k + 2, high)), k, low, high);
  }
  return found;
}
