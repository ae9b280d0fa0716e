/** Adding this rounds to a whole number. */
const ROUNDER = 1.5 * 2 ** 52;

/** The sine on [-pi/4, pi/4]. Its minimax coefficients, and the cosine's, are those of fdlibm. */
function nearSine(r: number): number {
  const s = r * r;
  const s2 = s * s;
  const tail =
    -1.984126982985795e-4 + s * 2.7557313707070068e-6 + s2 * (-2.5050760253406863e-8 + s * 1.58969099521155e-10);
  return r + r * s * (-0.16666666666666632 + s * 8.33333333332249e-3 + s2 * tail);
}

function nearCosine(r: number): number {
  const s = r * r;
  const s2 = s * s;
  const tail =
    2.480158728947673e-5 - s * 2.7557314351390663e-7 + s2 * (2.087572321298175e-9 - s * 1.1359647557788195e-11);
  return 1 - (0.5 * s - s2 * (0.0416666666666666 - s * 1.388888888887411e-3 + s2 * tail));
}

/**
 * The sine, good to 2 ulp. The engine inlines this in a loop over a field, whereas Math.sin is a call. The reduction is Cody
 * and Waite's, and a field that is small in most places is spared it there.
 */
export function inlineSin(x: number): number {
  if (Math.abs(x) < 0.785) return x === 0 ? x : nearSine(x);
  if (!(Math.abs(x) < 16777216)) return Math.sin(x);
  const n = x * 0.6366197723675814 + ROUNDER - ROUNDER;
  const r =
    x - n * 1.570796325802803 - n * 9.920935184482005e-10 - n * 6.12323399409214e-17 - n * 1.6446256936324258e-26;
  const size = (n & 1) === 0 ? nearSine(r) : nearCosine(r);
  return (n & 2) === 0 ? size : -size;
}
