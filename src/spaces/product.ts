import type { LinearOperator, Space, SpaceAxis } from "./space.js";
import { SparseMatrix } from "./sparse.js";

/** A space along one axis. */
export interface Line {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
  readonly first: LinearOperator;
  /** With no slope at the ends. */
  readonly second: LinearOperator;
  /** What a unit outward slope at each end adds to the second derivative, at every node. */
  readonly flux: readonly [Float64Array, Float64Array];
  /** The weights with which the nodes give the value at x. */
  at(x: number): ReadonlyMap<number, number>;
}

/** An operator of one axis, acting along that axis of the whole grid. */
function along(operator: LinearOperator, count: number, stride: number, size: number): LinearOperator {
  if (operator instanceof SparseMatrix) {
    return SparseMatrix.ofRows(size, (node, add) => {
      const j = Math.floor(node / stride) % count;
      operator.eachInRow(j, (column, value) => add(node + (column - j) * stride, value));
    });
  }
  const [line, image] = [new Float64Array(count), new Float64Array(count)];
  return {
    apply(u, out) {
      for (let k = 0; k < size / count; k++) {
        const first = Math.floor(k / stride) * stride * count + (k % stride);
        for (let j = 0; j < count; j++) line[j] = u[first + j * stride];
        operator.apply(line, image);
        for (let j = 0; j < count; j++) out[first + j * stride] = image[j];
      }
    },
  };
}

function sumOf(operators: readonly LinearOperator[], size: number): LinearOperator {
  if (operators.every((operator) => operator instanceof SparseMatrix)) {
    return SparseMatrix.ofRows(size, (i, add) => {
      for (const matrix of operators) matrix.eachInRow(i, add);
    });
  }
  const term = new Float64Array(size);
  return {
    apply(u, out) {
      out.fill(0);
      for (const operator of operators) {
        operator.apply(u, term);
        for (let i = 0; i < size; i++) out[i] += term[i];
      }
    },
  };
}

/** The tensor product of spaces along each axis, with the last axis running fastest. */
export function productSpace(axes: readonly SpaceAxis[], lines: readonly Line[]): Space {
  const counts = lines.map(({ nodes }) => nodes.length);
  const strides = counts.map((_, axis) => counts.slice(axis + 1).reduce((a, b) => a * b, 1));
  const size = counts[0] * strides[0];
  const indexOf = (node: number, axis: number) => Math.floor(node / strides[axis]) % counts[axis];
  const field = (value: (node: number) => number) => Float64Array.from({ length: size }, (_, node) => value(node));
  const outward = (node: number, axis: number) =>
    axes[axis].periodic ? 0 : Number(indexOf(node, axis) === counts[axis] - 1) - Number(indexOf(node, axis) === 0);
  const ownFlux = (node: number, axis: number) =>
    outward(node, axis) === 0 ? 0 : lines[axis].flux[outward(node, axis) < 0 ? 0 : 1][indexOf(node, axis)];
  // A corner has one datum for two sides. With the normal in proportion to their fluxes, that is the sum that it needs.
  const length = field((node) => Math.hypot(...lines.map((_, axis) => ownFlux(node, axis))));
  const normals = lines.map((_, axis) =>
    field((node) => (outward(node, axis) * Math.abs(ownFlux(node, axis))) / (length[node] || 1)),
  );
  const boundary = SparseMatrix.ofRows(size, (node, add) => {
    for (const [axis, { flux }] of lines.entries()) {
      for (const side of axes[axis].periodic ? [] : [0, 1]) {
        const end = node + (side * (counts[axis] - 1) - indexOf(node, axis)) * strides[axis];
        add(end, flux[side][indexOf(node, axis)] * Math.abs(normals[axis][end]));
      }
    }
  });
  const onAxes = (key: "first" | "second") =>
    lines.map((line, axis) => along(line[key], counts[axis], strides[axis], size));
  return {
    coordinates: lines.map(({ nodes }, axis) => field((node) => nodes[indexOf(node, axis)])),
    normals,
    weights: field((node) => lines.reduce((weight, { weights }, axis) => weight * weights[indexOf(node, axis)], 1)),
    laplacian: sumOf(onAxes("second"), size),
    boundary,
    derivatives: onAxes("first"),
    valueAt(u, point) {
      const factors = lines.map((line, axis) => line.at(point[axis]));
      const from = (axis: number, node: number): number =>
        axis === lines.length
          ? u[node]
          : [...factors[axis]].reduce((sum, [j, weight]) => sum + weight * from(axis + 1, node + j * strides[axis]), 0);
      return from(0, 0);
    },
  };
}
