import type { Pde } from "../generator/pdes/pde.js";
import { type Answer, probeProgram } from "../generator/pdes/probe.js";
import { compileProgram } from "./compile.js";
import type { Kernel } from "./runtime/kernel.js";
import { kernelSetup, type StepperOptions } from "./runtime/stepper.js";

/** A number or a field. `im` is missing if it is real, and the parts of a number have one entry. */
export interface Reading {
  readonly uniform: boolean;
  readonly re: Float64Array;
  readonly im?: Float64Array;
}

/** Takes the quantities of the given fields, which are laid end to end, at a time t and with a step size dt. */
export type Instrument = (
  fields: readonly ArrayLike<number>[],
  t?: number,
  dt?: number,
  numbers?: readonly number[],
) => Reading[];

/** Compiled expressions in the language of fields, for measuring what a kernel has computed. */
export class Probe {
  private readonly kernel: Kernel;
  private readonly answers: readonly Answer[];

  constructor(
    private readonly pde: Pde,
    ask: Parameters<typeof probeProgram>[2],
    numbers: readonly string[] = [],
  ) {
    const { program, answers } = probeProgram(pde, numbers, ask);
    this.kernel = compileProgram(program);
    this.answers = answers;
  }

  on(options: Pick<StepperOptions, "grid" | "parameters"> = {}): Instrument {
    const setup = kernelSetup(this.kernel, { grid: options.grid, parameters: options.parameters }, { evaluations: 0 });
    const stepper = this.kernel.create(setup);
    const points = nodeCounts(this.pde, setup.grid).reduce((a, b) => a * b);
    return (fields, t = 0, dt = 0, numbers = []) => {
      let filled = 0;
      for (const field of fields) {
        stepper.y.set(field, filled);
        filled += field.length;
      }
      if (filled !== stepper.y.length) throw new Error(`a probe needs ${stepper.y.length} values, not ${filled}`);
      stepper.error?.set(numbers);
      if (stepper.step(t, dt) !== "ok") stepper.next.fill(Number.NaN);
      const places = { number: 0, field: 2 * this.answers.filter(({ uniform }) => uniform).length };
      return this.answers.map(({ uniform, complex }) => {
        const [kind, size] = uniform ? (["number", 1] as const) : (["field", points] as const);
        const part = (k: number) => stepper.next.slice(places[kind] + k * size, places[kind] + (k + 1) * size);
        const reading = { uniform, re: part(0), im: complex ? part(1) : undefined };
        places[kind] += uniform || complex ? 2 * size : size;
        return reading;
      });
    };
  }
}

/** The number of nodes along each axis, given the intervals. */
export const nodeCounts = ({ axes }: Pick<Pde, "axes">, grid: readonly number[]): number[] =>
  axes.map(({ periodic }, axis) => grid[axis] + (periodic ? 0 : 1));
