import { InputError } from "../../generator/errors.js";
import { luFactor, luSolve } from "../runtime/lu.js";
import { type LinearOperator, nodeText, type Space, type SpaceSolve } from "./space.js";
import { SparseMatrix } from "./sparse.js";
import { factorSparse, type Solve } from "./sparse-lu.js";

const LARGEST_DENSE = 4000;

type Term = readonly [coefficient: Float64Array, operator: LinearOperator];

function factorDense(a: Float64Array, terms: readonly Term[], onSingular: (row: number) => never): Solve {
  const n = a.length;
  if (n > LARGEST_DENSE)
    throw new InputError(
      `an implicit step in this space takes at most ${LARGEST_DENSE} nodes, not ${n}`,
      "take a smaller grid",
    );
  const [matrix, pivots, unit, image] = [
    new Float64Array(n * n),
    new Int32Array(n).fill(-1),
    new Float64Array(n),
    new Float64Array(n),
  ];
  for (let j = 0; j < n; j++) {
    matrix[j * n + j] = a[j];
    unit.fill(0)[j] = 1;
    for (const [coefficient, operator] of terms) {
      operator.apply(unit, image);
      for (let i = 0; i < n; i++) matrix[i * n + j] += coefficient[i] * image[i];
    }
  }
  if (luFactor(matrix, pivots, n) !== 0) onSingular(pivots.findLastIndex((pivot) => pivot >= 0));
  return (x) => luSolve(matrix, pivots, n, x);
}

/** Factors u -> a u + the sum of coefficient * operator(u): as a sparse matrix if all the operators are, and else densely. */
export function factorImplicit(space: Space, a: Float64Array, terms: readonly Term[]): SpaceSolve {
  const onSingular = (row: number): never => {
    throw new InputError(
      `the matrix of an implicit step is singular at ${nodeText(space, row)}`,
      "check the boundary conditions and the step size",
    );
  };
  const sparse = terms.flatMap(([coefficient, operator]) =>
    operator instanceof SparseMatrix ? [{ coefficient, operator }] : [],
  );
  const row = (i: number, add: (column: number, value: number) => void): void => {
    add(i, a[i]);
    for (const { coefficient, operator } of sparse) operator.eachInRow(i, (j, value) => add(j, coefficient[i] * value));
  };
  const solve =
    sparse.length === terms.length
      ? factorSparse(SparseMatrix.ofRows(a.length, row), onSingular)
      : factorDense(a, terms, onSingular);
  const b = terms.find(([, operator]) => operator === space.laplacian)?.[0].slice();
  return (right, data, out) => {
    if (b && space.boundary) space.boundary.apply(data, out);
    for (let i = 0; i < out.length; i++) out[i] = right[i] - (b && space.boundary ? b[i] * out[i] : 0);
    solve(out);
  };
}
