import { usedStages } from "../conditions/reduce.js";
import type { Tableau } from "../conditions/runge-kutta.js";
import { add, type Expr, element, mul, num } from "../expression/expr.js";
import type { Matrix, Vector } from "../spec/coefficients.js";
import { combination, type Frame, type Term } from "./frame.js";
import { StageSolver } from "./newton.js";
import type { SystemFunction } from "./target.js";

/** `a21`, but `a12_3` where digits alone would be ambiguous. Indices count from 0 here and from 1 in the name. */
export const entryName = (letter: string, i: number, j: number): string =>
  `${letter}${i + 1}${i >= 9 || j >= 9 ? "_" : ""}${j + 1}`;

export const stageComment = (block: readonly number[]): string =>
  `${block.length > 1 ? "stages" : "stage"} ${block.map((i) => i + 1).join(", ")}`;

/** Groups `stages` into the sets that must be solved together, in an order in which each needs only earlier ones. */
export function stageBlocks(matrices: readonly Matrix[], stages: readonly number[]): number[][] {
  const needs = new Map(
    stages.map((i) => [
      i,
      new Set([
        i,
        ...usedStages(
          matrices,
          matrices.map((A) => A[i]),
        ),
      ]),
    ]),
  );
  const blocks: number[][] = [];
  const placed = new Set<number>();
  while (placed.size < stages.length) {
    const waiting = stages.filter((i) => !placed.has(i));
    const pending = (i: number) => waiting.filter((j) => needs.get(i)?.has(j));
    const first = waiting.find((i) => pending(i).every((j) => needs.get(j)?.has(i))) as number;
    blocks.push(pending(first));
    for (const i of pending(first)) placed.add(i);
  }
  return blocks;
}

/** One application of a Runge-Kutta tableau: where it starts, and the arrays of its slopes k. */
export interface Application {
  readonly t: Expr;
  readonly h: Expr;
  readonly from: string;
  readonly slopes: readonly string[];
  /** What the other parts of the equations add to the value of a stage. */
  others?(stage: number, index: Expr): Term[];
}

/** Writes the stages of one tableau. Implicit blocks with equal coefficients share one factorisation. */
export class StageWriter {
  private readonly solvers: { coupling: Matrix; h: Expr; solver: StageSolver }[] = [];

  /** The slopes are values of the function `name`. `mark` tells this tableau's constants from another's. */
  constructor(
    private readonly frame: Frame,
    private readonly tableau: Tableau,
    private readonly name: SystemFunction = "f",
    private readonly mark = "",
  ) {}

  /** The terms of row . k at one index. `name` names the coefficient in column j. */
  terms(row: Vector, name: (j: number) => string, slopes: readonly string[], index: Expr): Term[] {
    return row.flatMap((entry, j): Term[] =>
      entry.isZero ? [] : [[this.frame.b.constant(name(j), entry), element(slopes[j], index)]],
    );
  }

  /** The terms of row i of A. */
  rowTerms(i: number, slopes: readonly string[], index: Expr): Term[] {
    return this.terms(this.tableau.A[i], (j) => entryName(`a${this.mark}`, i, j), slopes, index);
  }

  write(stages: readonly number[], application: Application): void {
    const { A } = this.tableau;
    for (const block of stageBlocks([A], stages)) {
      const [i] = block;
      this.frame.b.comment(stageComment(block));
      if (block.length === 1 && A[i][i].isZero) this.writeExplicit(i, application);
      else this.writeImplicit(block, application);
    }
  }

  private stage(i: number, { t, h, from, slopes, others }: Application) {
    const terms = (index: Expr) => [...(others?.(i, index) ?? []), ...this.rowTerms(i, slopes, index)];
    return {
      slope: slopes[i],
      time: add(t, mul(h, this.frame.b.constant(`c${this.mark}${i + 1}`, this.tableau.c[i]))),
      value: (index: Expr) => add(element(from, index), combination(h, terms(index))),
    };
  }

  private writeExplicit(i: number, application: Application): void {
    const { b, target } = this.frame;
    const { slope, time, value } = this.stage(i, application);
    const isStart = this.tableau.A[i].every((entry) => entry.isZero) && !application.others?.(i, num(0)).length;
    const state = isStart ? application.from : this.frame.vector(`Y${i + 1}`);
    if (!isStart) b.fill(state, value);
    target.evaluate(this.name, time, state, slope);
  }

  private writeImplicit(block: readonly number[], application: Application): void {
    const { b, target } = this.frame;
    const { h } = application;
    const coupling = block.map((i) => block.map((j) => this.tableau.A[i][j]));
    const entries = coupling.flat();
    const matches = (other: Matrix) =>
      other.length === block.length && other.flat().every((entry, k) => entry.equals(entries[k]));
    let solver = this.solvers.find((known) => known.h === h && matches(known.coupling))?.solver;
    if (!solver) {
      const constants = coupling.map((row, k) =>
        row.map((entry, l) => b.constant(entryName(`a${this.mark}`, block[k], block[l]), entry)),
      );
      solver = new StageSolver(b, target, this.name, target.size, constants);
      this.solvers.push({ coupling, h, solver });
    }
    solver.solve(
      h,
      block.map((i) => ({ ...this.stage(i, application), state: this.frame.vector(`Y${i + 1}`) })),
    );
  }
}
