import { bandFactor, bandSolve } from "../runtime/band.js";
import type { SparseMatrix } from "./sparse.js";

/** Overwrites a right-hand side with the solution. */
export type Solve = (x: Float64Array) => void;

/** Factors a sparse matrix. If it is singular, `onSingular` is told a row at fault, and must throw. */
export function factorSparse(matrix: SparseMatrix, onSingular: (row: number) => never): Solve {
  const n = matrix.size;
  let width = 0;
  for (let i = 0; i < n; i++) {
    matrix.eachInRow(i, (j) => {
      width = Math.max(width, Math.abs(i - j));
    });
  }
  const [band, pivots] = [new Float64Array(n * (3 * width + 1)), new Int32Array(n).fill(-1)];
  for (let i = 0; i < n; i++) {
    matrix.eachInRow(i, (j, value) => {
      band[i * 3 * width + j + width] = value;
    });
  }
  if (bandFactor(band, pivots, n, width) !== 0) onSingular(pivots.findLastIndex((pivot) => pivot >= 0));
  return (x) => bandSolve(band, pivots, n, width, x);
}
