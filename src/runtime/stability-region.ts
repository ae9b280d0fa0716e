import type { ComplexNumber } from "./eigenvalues.js";

/** The coefficients of a stability polynomial R(z), from z^0 up. */
type Coefficients = readonly number[];

/** The coefficients of R((r + t) d) as a polynomial in t. */
function alongRay(R: Coefficients, d: ComplexNumber, r: number): { re: number[]; im: number[] } {
  const [re, im]: number[][] = [[], []];
  let [x, y] = [1, 0];
  for (const coefficient of R) {
    re.push(coefficient * x);
    im.push(coefficient * y);
    [x, y] = [x * d.re - y * d.im, x * d.im + y * d.re];
  }
  for (let i = 0; i < R.length; i++) {
    for (let k = R.length - 2; k >= i; k--) {
      re[k] += r * re[k + 1];
      im[k] += r * im[k + 1];
    }
  }
  return { re, im };
}

/** z/|z|, or 0 for 0. A real part that is only rounding, as in exp(i pi/2), must not decide on which side of the axis it lies. */
export function directionOf({ re, im }: ComplexNumber): ComplexNumber {
  const size = Math.hypot(re, im) || 1;
  return { re: Math.abs(re) <= 4 * Number.EPSILON * size ? 0 : re / size, im: im / size };
}

/** |R(z)|. */
export function amplification(R: Coefficients, z: ComplexNumber): number {
  const { re, im } = alongRay(R, z, 1);
  return Math.hypot(re[0], im[0]);
}

/** Terms that cancel to this share of their size are taken to vanish by the order conditions. */
const CANCELLED = 1e-9;

/** |R((r + t) d)|^2 - 1 as a polynomial in t. At the origin its zero there is divided out. */
function excess(R: Coefficients, d: ComplexNumber, r: number): number[] {
  const { re, im } = alongRay(R, d, r);
  const p = Array.from({ length: 2 * R.length - 1 }, (_, k) => {
    let [sum, size] = [k === 0 ? -1 : 0, 0];
    for (let j = Math.max(0, k - R.length + 1); j <= Math.min(k, R.length - 1); j++) {
      const term = re[j] * re[k - j] + im[j] * im[k - j];
      sum += term;
      size += Math.abs(term);
    }
    return r === 0 && Math.abs(sum) <= CANCELLED * size ? 0 : sum;
  });
  return r === 0 ? p.slice(p.findIndex((coefficient) => coefficient !== 0)) : p;
}

/** A length over which p, which starts below 0, stays there: that for the convex bound without its negative higher terms. */
function safeAdvance(p: readonly number[]): number {
  const isBelow = (t: number) => p.reduceRight((total, c, k) => total * t + (k < 2 || c > 0 ? c : 0), 0) < 0;
  let low = 1;
  while (low < 1e300 && isBelow(2 * low)) low *= 2;
  while (low > 0 && !isBelow(low)) low /= 2;
  for (let gap = low / 2, bits = 0; bits < 16; bits++, gap /= 2) if (isBelow(low + gap)) low += gap;
  return low;
}

/**
 * How far |R| stays below 1 on the ray from the origin through z. It is approached from within, so neither a thin gap nor
 * a later crossing is taken for it.
 */
export function boundaryRadius(R: Coefficients, z: ComplexNumber): number {
  const d = directionOf(z);
  let r = 0;
  for (let turn = 0; turn < 1000; turn++) {
    const p = excess(R, d, r);
    const advance = p[0] < 0 ? safeAdvance(p) : 0;
    if (advance <= 1e-14 * r) break;
    r += advance;
  }
  return r;
}

const RAYS = 180;

/** The least and the greatest radius of the boundary in the left half plane, each from a scan and a ternary search. */
export function enclosingRadii(R: Coefficients): [number, number] {
  const radius = (ray: number) => {
    const angle = (Math.PI / 2) * (ray / RAYS);
    return boundaryRadius(R, { re: -Math.sin(angle), im: Math.cos(angle) });
  };
  const scanned = Array.from({ length: RAYS + 1 }, (_, ray) => radius(ray));
  const extreme = (pick: (...radii: number[]) => number): number => {
    const best = scanned.indexOf(pick(...scanned));
    let [low, high] = [Math.max(0, best - 1), Math.min(RAYS, best + 1)];
    while (high - low > 1e-6) {
      const third = (high - low) / 3;
      const left = radius(low + third);
      if (pick(left, radius(high - third)) === left) high -= third;
      else low += third;
    }
    return pick(scanned[best], radius(low));
  };
  return [extreme(Math.min), extreme(Math.max)];
}

/**
 * Prentice's rule (Stepsize selection in explicit Runge-Kutta methods for moderately stiff problems, 2011): the last stable
 * one of equally spaced radii, at most `spacing` apart, on the ray through z. It is undefined if the first is unstable.
 */
export function sampledRadius(
  R: Coefficients,
  z: ComplexNumber,
  [inner, outer]: readonly [number, number],
  spacing: number,
): number | undefined {
  // Rounding must not add a sample.
  const count = Math.max(1, Math.ceil((outer - inner) / spacing - 1e-9));
  const d = directionOf(z);
  let stable: number | undefined;
  for (let j = 0; j <= count; j++) {
    const r = inner + (j * (outer - inner)) / count;
    if (!(amplification(R, { re: r * d.re, im: r * d.im }) < 1)) break;
    stable = r;
  }
  return stable;
}
