import fc from "fast-check";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { eigenvalues } from "../../src/runtime/eigenvalues.js";
import { IntegrationError, integrate, OptionError } from "../../src/runtime/index.js";
import { amplification, boundaryRadius, enclosingRadii } from "../../src/runtime/stability-region.js";
import { kernelOf } from "../support/specs.js";

const [euler, rk3, rk4, dopri] = ["euler", "kutta-3", "rk4", "dormand-prince-5"].map((name) => kernelOf(name));
const [LEFT, UP] = [
  { re: -1, im: 0 },
  { re: 0, im: 1 },
];

/** y' = lambda y, as two real equations. */
const spiral = (re, im) => ({
  y0: [1, 0],
  f(_, y, out) {
    out[0] = re * y[0] - im * y[1];
    out[1] = im * y[0] + re * y[1];
  },
});

function stepSizes(kernel, options) {
  const times: number[] = [];
  integrate(kernel, { maxStep: 1, until: 0.1, stabilityLimit: true, ...options, observe: (t) => times.push(t) });
  return times.slice(1).map((t, k) => t - times[k]);
}

describe("eigenvalues", () => {
  const distance = (z, others) => Math.min(...others.map(({ re, im }) => Math.hypot(re - z.re, im - z.im)));
  const expectSame = (ours, theirs, tolerance) => {
    expect(ours).toHaveLength(theirs.length);
    for (const z of ours) expect(distance(z, theirs)).toBeLessThan(tolerance);
    for (const z of theirs) expect(distance(z, ours)).toBeLessThan(tolerance);
  };

  test("agree with ml-matrix, however the unknowns are scaled", () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 1e6 }), (n, seed) => {
        const rows = Array.from({ length: n }, (_, i) =>
          Array.from({ length: n }, (_, j) => Math.sin(seed * (1 + i * n + j) ** 2.5)),
        );
        const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(new Matrix(rows));
        const scaled = rows.flatMap((row, i) => row.map((entry, j) => entry * 30 ** (i - j)));
        expectSame(
          eigenvalues(scaled, n),
          realEigenvalues.map((re, k) => ({ re, im: imaginaryEigenvalues[k] })),
          1e-9,
        );
      }),
      { seed: 1 },
    );
  });

  test.each([3, 4, 8])("of a cyclic shift of %i entries are the roots of unity", (n) => {
    const shift = Array.from({ length: n * n }, (_, k) => Number(k % n === (Math.floor(k / n) + n - 1) % n));
    const roots = Array.from({ length: n }, (_, k) => ({
      re: Math.cos((2 * Math.PI * k) / n),
      im: Math.sin((2 * Math.PI * k) / n),
    }));
    expectSame(eigenvalues(shift, n), roots, 1e-12);
  });

  test("of a zero matrix are zero", () => {
    expectSame(eigenvalues(new Float64Array(9), 3), Array(3).fill({ re: 0, im: 0 }), 1e-300);
  });
});

describe("the stability region", () => {
  test("only an explicit tableau's kernel has a polynomial", () => {
    expect(rk4.stabilityPolynomial).toEqual([1, 1, 1 / 2, 1 / 6, 1 / 24]);
    expect(dopri.stabilityPolynomial).toEqual([1, 1, 1 / 2, 1 / 6, 1 / 24, 1 / 120, 1 / 600]);
    for (const scheme of ["gauss-2", "verlet", { family: "composition", base: "rk4", weights: ["1/2", "1/2"] }])
      expect(kernelOf(scheme).stabilityPolynomial).toBeUndefined();
  });

  test("has the known radii", () => {
    expect(boundaryRadius(euler.stabilityPolynomial, { re: -3, im: 4 })).toBeCloseTo(6 / 5, 12);
    expect(boundaryRadius(euler.stabilityPolynomial, UP)).toBe(0);
    expect(boundaryRadius(rk3.stabilityPolynomial, UP)).toBeCloseTo(Math.sqrt(3), 12);
    expect(boundaryRadius(rk4.stabilityPolynomial, { re: Math.cos(Math.PI / 2), im: 1 })).toBeCloseTo(Math.sqrt(8), 12);
    expect(enclosingRadii(euler.stabilityPolynomial)).toEqual([0, expect.closeTo(2, 12)]);
  });

  test("ends at a gap, however thin", () => {
    // 1 + z + a z^2 dips below -1 between the roots of a z^2 + z + 2.
    const a = 1 / 8 - 1e-9;
    expect(boundaryRadius([1, 1, a], LEFT)).toBeCloseTo((1 - Math.sqrt(1 - 8 * a)) / (2 * a), 8);
  });

  test.each(["heun", "ssprk-10-4", "verner-9", "feagin-10"])(
    "of %s is stable up to its radius and no further",
    (name) => {
      const R = kernelOf(name).stabilityPolynomial;
      for (let angle = 0.02; angle < Math.PI / 2; angle += 0.05) {
        const at = (r) => ({ re: -r * Math.sin(angle), im: r * Math.cos(angle) });
        const radius = boundaryRadius(R, at(1));
        for (let share = 0.999; share > 0; share -= 0.05) expect(amplification(R, at(share * radius))).toBeLessThan(1);
        expect(amplification(R, at(1.000001 * radius))).toBeGreaterThan(1);
      }
    },
  );
});

describe("the stability limit", () => {
  test("is Euler's 2 |Re lambda|/|lambda|^2, from differences, a Jacobian, given constants or a fused problem", () => {
    const problem = {
      kind: "problem",
      equations: "x_t = -300*x - 400*y\ny_t = 400*x - 300*y",
      initial: { x: 1, y: 0 },
    };
    const system = spiral(-300, 400);
    for (const sizes of [
      stepSizes(euler, system),
      stepSizes(euler, { ...system, jacobian: (_t, _y, out) => out.set([-300, -400, 400, -300]) }),
      stepSizes(euler, { ...system, stabilityLimit: { stiffness: [0, -1, { re: -300, im: 400 }] } }),
      stepSizes(kernelOf("euler", problem), {}),
      stepSizes(euler, { ...spiral(300, 400), until: -0.1 }).map((h) => -h),
    ]) {
      expect(sizes).toHaveLength(42);
      for (const h of sizes.slice(0, -1)) expect(h / 2.4e-3).toBeCloseTo(0.999, 3.5);
    }
  });

  test("follows the state", () => {
    const sizes = stepSizes(euler, { ...spiral(0, 0), stabilityLimit: { stiffness: (t) => [t === 0 ? -100 : -200] } });
    expect(sizes.slice(0, 2)).toEqual([expect.closeTo(0.01998, 12), expect.closeTo(0.00999, 12)]);
  });

  test("holds an undamped oscillation, and leaves growth to maxStep", () => {
    expect(stepSizes(rk4, spiral(1e-9, 1000))[0]).toBeCloseTo(0.999e-3 * Math.sqrt(8), 7);
    expect(stepSizes(rk4, { ...spiral(100, 0), maxStep: 0.05 })).toEqual([0.05, 0.05]);
    expect(stepSizes(euler, { ...spiral(0, 100), maxStep: () => 0.05 })).toEqual([0.05, 0.05]);
  });

  test("samples between given radii, and passes over them if none is stable", () => {
    const first = (stabilityLimit) => stepSizes(rk4, { ...spiral(-1000, 0), stabilityLimit })[0];
    // The boundary is at 2.785294.
    expect(first({ radii: [2.5, 3], spacing: 0.1 })).toBeCloseTo(2.7e-3, 9);
    expect(first({ radii: [2.5, 3] })).toBeCloseTo(2.785e-3, 9);
    expect(first({ radii: [2.9, 3] })).toBeCloseTo(0.999 * 2.785294e-3, 8);
  });

  test("spares the controller its rejections on Robertson's reaction", () => {
    const kernel = kernelOf("dormand-prince-5", "robertson");
    const options = { until: 1, tol: 1e-3, absoluteTol: 1e-6 };
    const [free, limited] = [false, true].map((stabilityLimit) => integrate(kernel, { ...options, stabilityLimit }));
    expect(limited.rejected).toBeLessThan(free.rejected);
    // Hairer and Wanner's value.
    expect(limited.y[0]).toBeCloseTo(0.9664597, 5);
  });

  test.each([
    [{ dt: 0.1 }, /in place of dt/],
    [{ maxStep: undefined }, /give tol or maxStep/],
    [{ stabilityLimit: { radii: [3, 2] } }, /an inner and an outer/],
    [{ stabilityLimit: { spacing: 0 } }, /spacing/],
    [{ stabilityLimit: { stiffness: [Number.NaN] } }, /finite numbers/],
    [{ stabilityLimit: { stiffness: () => -5 } }, /a list/],
    [{ y0: new Float64Array(501), f: (_, y, out) => out.set(y) }, /too many/],
  ])("refuses bad options, case %#", (options, message) => {
    expect(() => stepSizes(rk4, { ...spiral(-1, 0), ...options })).toThrow(message);
  });

  test("refuses an implicit scheme, and fails on a Jacobian of NaN", () => {
    expect(() => stepSizes(kernelOf("gauss-2"), spiral(-1, 0))).toThrow(OptionError);
    expect(() => stepSizes(rk4, spiral(Number.NaN, 0))).toThrow(IntegrationError);
  });
});
