import { planOf, rootsOfUnity } from "./fft-plan.js";

/**
 * Transforms, in place, along the middle axis of an array of shape outer x n x inner: z_k = scale sum_j z_j exp(-2 pi i jk/n).
 * To change the sign of the exponent, exchange `re` and `im`.
 */
export function transform(
  re: Float64Array,
  im: Float64Array,
  outer: number,
  n: number,
  inner: number,
  scale: number,
): void {
  const { input, output, run } = planOf(n);
  for (let line = 0; line < outer * inner; line++) {
    const first = Math.floor(line / inner) * n * inner + (line % inner);
    for (let k = 0, at = first; k < 2 * n; k += 2, at += inner) {
      input[k] = re[at];
      input[k + 1] = im[at];
    }
    run();
    for (let k = 0, at = first; k < 2 * n; k += 2, at += inner) {
      re[at] = scale * output[k];
      im[at] = scale * output[k + 1];
    }
  }
}

const twiddles = new Map<number, Float64Array>();

function twiddlesOf(n: number): Float64Array {
  if (!twiddles.has(n)) twiddles.set(n, rootsOfUnity(n, n / 2 + 1));
  return twiddles.get(n) as Float64Array;
}

/**
 * Modes 0 to floor(n/2), times `scale`, of each of the real rows of length n in `x`. An even row is transformed as a complex
 * one of half the length, and the transforms of its even and odd points are then taken apart.
 */
export function realForward(
  x: Float64Array,
  re: Float64Array,
  im: Float64Array,
  rows: number,
  n: number,
  scale: number,
): void {
  const half = n >> 1;
  const isEven = n % 2 === 0;
  const { input, output, run } = planOf(isEven ? half : n);
  const w = isEven ? twiddlesOf(n) : output;
  for (let row = 0, from = 0, to = 0; row < rows; row++, from += n, to += half + 1) {
    if (!isEven) input.fill(0);
    for (let j = 0; j < n; j++) input[isEven ? j : 2 * j] = x[from + j];
    run();
    for (let k = 0; k <= half && !isEven; k++) {
      re[to + k] = scale * output[2 * k];
      im[to + k] = scale * output[2 * k + 1];
    }
    for (let k = 0; k <= half && isEven; k++) {
      const a = k === half ? 0 : 2 * k;
      const b = k === 0 ? 0 : n - 2 * k;
      const oddRe = output[a + 1] + output[b + 1];
      const oddIm = output[b] - output[a];
      re[to + k] = 0.5 * scale * (output[a] + output[b] + w[2 * k] * oddRe - w[2 * k + 1] * oddIm);
      im[to + k] = 0.5 * scale * (output[a + 1] - output[b + 1] + w[2 * k] * oddIm + w[2 * k + 1] * oddRe);
    }
  }
}

/** The real rows of length n whose modes 0 to floor(n/2) are given, without scaling. Modes 0 and n/2 count as real. */
export function realInverse(re: Float64Array, im: Float64Array, x: Float64Array, rows: number, n: number): void {
  const half = n >> 1;
  const isEven = n % 2 === 0;
  const { input, output, run } = planOf(isEven ? half : n);
  const w = isEven ? twiddlesOf(n) : output;
  // The input is conjugated, so that the forward plan serves.
  for (let row = 0, from = 0, to = 0; row < rows; row++, from += half + 1, to += n) {
    for (let k = 0; k < n && !isEven; k++) {
      input[2 * k] = re[from + (k <= half ? k : n - k)];
      input[2 * k + 1] = k <= half ? -im[from + k] : im[from + n - k];
    }
    for (let k = 0; k < half && isEven; k++) {
      const imA = k === 0 ? 0 : im[from + k];
      const imB = k === 0 ? 0 : im[from + half - k];
      const gapRe = re[from + k] - re[from + half - k];
      const gapIm = imA + imB;
      input[2 * k] = re[from + k] + re[from + half - k] - (w[2 * k] * gapIm - w[2 * k + 1] * gapRe);
      input[2 * k + 1] = imB - imA - (w[2 * k] * gapRe + w[2 * k + 1] * gapIm);
    }
    run();
    for (let j = 0; j < n; j++) x[to + j] = !isEven ? output[2 * j] : j % 2 === 0 ? output[j] : -output[j];
  }
}
