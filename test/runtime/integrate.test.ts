import { describe, expect, test } from "vitest";
import { createStepper, IntegrationError, integrate, OptionError } from "../../src/runtime/index.js";
import { kernelOf } from "../support/specs.js";

const scalar = (rate) => (t, y, out) => {
  out[0] = rate(t, y[0]);
};
const growth = { f: scalar((_, y) => y), y0: [1] };
const [rk4, dopri] = [kernelOf("rk4"), kernelOf("dormand-prince-5")];

function failure(kernel, options) {
  try {
    integrate(kernel, options);
  } catch (error) {
    expect(error).toBeInstanceOf(IntegrationError);
    return error;
  }
  throw new Error("the run did not fail");
}

describe("fixed steps", () => {
  test("[0, 1] with dt = 0.1 is 10 steps that end at exactly 1", () => {
    expect(integrate(rk4, { ...growth, until: 1, dt: 0.1 })).toMatchObject({ t: 1, steps: 10, evaluations: 40 });
    expect(integrate(kernelOf("rk4", "lorenz"), { until: 1, dt: 0.1 })).toMatchObject({
      t: 1,
      steps: 10,
      evaluations: 40,
    });
  });

  test("a step that does not fit is followed by a shorter one", () => {
    const { t, steps, y } = integrate(kernelOf("euler"), { ...growth, until: 1, dt: 0.4 });
    expect([t, steps, y[0]]).toEqual([1, 3, expect.closeTo(1.4 * 1.4 * 1.2, 14)]);
  });

  test.each([
    ["heun", 2],
    ["rk4", 4],
    ["radau-iia-2", 3],
    ["dormand-prince-5", 5],
    ["gauss-2", 4],
  ])("%s shows order %i on u' = cos t", (name, order) => {
    const error = (steps) =>
      integrate(kernelOf(name), { f: scalar(Math.cos), y0: [0], until: 1, steps }).y[0] - Math.sin(1);
    expect(Math.log2(error(8) / error(16))).toBeCloseTo(order, 0);
  });

  test("time may run backwards", () => {
    expect(integrate(rk4, { ...growth, t0: 1, until: -1, dt: 0.01 }).y[0]).toBeCloseTo(Math.exp(-2), 9);
    expect(integrate(dopri, { ...growth, t0: 1, until: -1, tol: 1e-11 }).y[0]).toBeCloseTo(Math.exp(-2), 9);
  });

  test("compensated summation keeps what a plain sum loses", () => {
    const end = (compensated) =>
      integrate(rk4, { f: scalar(() => 1e-14), y0: [1], until: 1, steps: 1000, compensated }).y[0];
    expect([end(false), end(true)]).toEqual([1, 1 + 1e-14]);
  });

  test("the fused time loop computes what single steps do, bit for bit", () => {
    for (const name of ["rk4", "dormand-prince-5", "gauss-2"]) {
      const end = (more) => integrate(kernelOf(name, "lorenz"), { until: 5, steps: 5000, ...more }).y;
      expect(end({})).toEqual(end({ observe: () => {} }));
    }
  });

  test("a blow-up ends with the last good state", () => {
    const { reason, t, y } = failure(rk4, { f: scalar((_, y) => y * y), y0: [1], until: 2, dt: 0.01 });
    expect([reason, Number.isFinite(y[0]), t]).toEqual(["not-finite", true, expect.closeTo(1, 1)]);
  });

  test("an equation with no solution is a failed solve", () => {
    // Backward Euler on y' = y^2 from 1 needs h <= 1/4.
    const error = failure(kernelOf("backward-euler"), { f: scalar((_, y) => y * y), y0: [1], until: 0.4, steps: 1 });
    expect([error.reason, error.t, error.y[0]]).toEqual(["no-convergence", 0, 1]);
  });

  test("solves go on to rounding, so Gauss keeps a quadratic invariant", () => {
    const { y } = integrate(kernelOf("gauss-2", "rigid-body"), { until: 1000, dt: 0.5 });
    expect(Math.hypot(...y)).toBeCloseTo(1, 13);
  });
});

describe("adaptive steps", () => {
  test.each(["heun", "bogacki-shampine-3", "dormand-prince-5", "tsitouras-5", "verner-9", "sdirk-4"])(
    "%s estimates no error on u' = 1, and takes a few steps",
    (name) => {
      const stepper = createStepper(kernelOf(name), { f: scalar(() => 1), y0: [0] });
      stepper.step(0, 0.3);
      expect(Math.abs(stepper.error[0])).toBe(0);
      expect(integrate(kernelOf(name), { f: scalar(() => 1), y0: [0], until: 1, tol: 1e-12 }).steps).toBeLessThan(8);
    },
  );

  test("Arenstorf's orbit closes", () => {
    const { y, t } = integrate(kernelOf("verner-8", "arenstorf"), { until: 17.065216560157964, tol: 1e-12 });
    expect([t, y[0], y[1]]).toEqual([17.065216560157964, expect.closeTo(0.994, 8), expect.closeTo(0, 8)]);
  });

  test.each(["radau-iia-3", "kvaerno-5", "sdirk-4", "tr-bdf2"])(
    "%s solves Robertson's problem in few steps",
    (name) => {
      // Hairer and Wanner give y1(40) = 0.7158270687.
      const { y, steps } = integrate(kernelOf(name, "robertson"), { until: 40, tol: 1e-7, absoluteTol: 1e-11 });
      expect(y[0]).toBeCloseTo(0.7158270687, 4);
      expect(steps).toBeLessThan(1000);
    },
  );

  test("NaN in the initial state is an immediate error", () => {
    const error = failure(dopri, { f: (_, y, out) => out.set(y), y0: [20, Number.NaN], until: 1, tol: 1e-6 });
    expect([error.steps, error.message]).toEqual([0, expect.stringContaining("entry 2 of the initial state is NaN")]);
  });

  test("NaN in a trial step is a rejection, and the smaller step does not reuse its last stage", () => {
    const decay = { f: scalar((_, y) => -(Math.sqrt(y) ** 2)), y0: [1] };
    const { y, rejected } = integrate(dopri, { ...decay, until: 10, tol: 1e-10, firstStep: 10 });
    expect(rejected).toBeGreaterThan(0);
    expect(y[0]).toBeCloseTo(Math.exp(-10), 9);
  });

  test("a step that vanishes at a blow-up says so", () => {
    const { reason, t } = failure(dopri, { f: scalar((_, y) => y * y), y0: [1], until: 2, tol: 1e-9 });
    expect([reason, t]).toEqual(["step-too-small", expect.closeTo(1, 6)]);
  });

  test("FSAL saves one evaluation in each step", () => {
    expect(integrate(dopri, { ...growth, until: 1, steps: 10 }).evaluations).toBe(61);
  });
});

describe("output", () => {
  test.each(["dormand-prince-5", "verner-8", "rk4"])("%s gives the solution between its steps", (name) => {
    const solution = integrate(kernelOf(name), { ...growth, until: 2, tol: 1e-11, at: [0, 0.7, 2], dense: true });
    expect(solution.samples.map(({ y }) => y[0])).toEqual([0, 0.7, 2].map((t) => expect.closeTo(Math.exp(t), 7)));
    expect(solution.at(1.234)[0]).toBeCloseTo(Math.exp(1.234), 7);
  });

  test("events are found in their direction, and a terminal one ends the run", () => {
    const events = [
      { when: (_, y) => y[0], direction: -1 },
      { when: (t) => t - 9, terminal: true },
    ];
    const solution = integrate(kernelOf("dormand-prince-5", "oscillator"), { until: 20, tol: 1e-11, events });
    expect(solution.events.map(({ t }) => t)).toEqual([Math.PI / 2, 2.5 * Math.PI, 9].map((t) => expect.closeTo(t, 8)));
    expect([solution.stopped, solution.y[0]]).toEqual([true, expect.closeTo(Math.cos(9), 8)]);
  });

  test("an observer can end the run", () => {
    expect(integrate(rk4, { ...growth, until: 1, steps: 10, observe: (t) => t < 0.25 })).toMatchObject({
      steps: 3,
      stopped: true,
    });
  });
});

test.each([
  [{ until: 1 }, /exactly one of dt, steps and tol/],
  [{ until: 1, dt: -0.1 }, /negative/],
  [{ until: 1, steps: 2.5 }, /whole number/],
  [{ until: 1, steps: 2, f: undefined }, /needs the function f/],
  [{ until: 1, steps: 2, at: [2] }, /in order/],
])("the options %j are refused", (options, message) => {
  expect(() => integrate(rk4, { ...growth, ...options })).toThrow(OptionError);
  expect(() => integrate(rk4, { ...growth, ...options })).toThrow(message);
});

test("a right-hand side that leaves an entry unwritten is refused", () => {
  const f = (_, y, out) => out.set([-y[1] * y[0]]);
  expect(() => integrate(kernelOf("rk4"), { f, y0: [1, 2], until: 1, steps: 4 })).toThrow(/did not write out\[1\]/);
});

test("between the steps that are observed, a fused kernel runs its own loop and reaches the same states", () => {
  const kernel = kernelOf("rk4", "lorenz");
  const seen = (observeAt) => {
    const states = new Map();
    integrate(kernel, { until: 5, steps: 5000, observeAt, observe: (t, y, steps) => states.set(steps, [t, ...y]) });
    return states;
  };
  const [all, wanted] = [seen(undefined), [0, 1, 2, 2048, 2051, 4999, 5000]];
  expect([...seen((steps) => wanted.includes(steps))]).toEqual(wanted.map((steps) => [steps, all.get(steps)]));
});

test("another library's name for a tolerance is refused, and not ignored", () => {
  const options = { ...growth, until: 1, tol: 1e-6, atol: 1e-12 };
  expect(() => integrate(kernelOf("dormand-prince-5"), options)).toThrow("there is no option atol; write absoluteTol");
});
