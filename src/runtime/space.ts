/**
 * What a kernel asks of a space that is assembled from nodes. Every array has one entry for each node. `data` holds, at
 * the boundary nodes, the outward slope or the value that the space imposes there.
 */
export interface SpaceFunctions {
  /** Builds the space on a box, given the two ends of each axis in turn, and returns the number of its nodes. */
  assemble(...ends: number[]): number;
  coordinate(axis: number, out: Float64Array): void;
  /** One component of the outward normal, which is 0 away from the boundary. */
  normal(axis: number, out: Float64Array): void;
  /** The weights of a quadrature rule. */
  weights(out: Float64Array): void;
  laplacian(u: Float64Array, data: Float64Array, out: Float64Array): void;
  derivative(u: Float64Array, axis: number, out: Float64Array): void;
  normalDerivative(u: Float64Array, out: Float64Array): void;
  /** The nearest function of a Galerkin space in the mean square, and the one that has the same nodal values. */
  project(u: Float64Array, out: Float64Array): void;
  interpolate(u: Float64Array, out: Float64Array): void;
  /** Fills `out` with the value at one point, which need be no node. */
  valueAt(u: Float64Array, x: number, y: number, z: number, out: Float64Array): void;
  /** Factors u -> a u + b laplacian(u) + c normalDerivative(u), and keeps it under a number. */
  factor(slot: number, a: Float64Array, b: Float64Array, c: Float64Array): void;
  solve(slot: number, right: Float64Array, data: Float64Array, out: Float64Array): void;
}

/** What an assembled space must know of the problem besides its box and its grid. */
export interface SpaceTraits {
  readonly name: string;
  readonly options: Readonly<Record<string, number | string>>;
  /** For each axis, what is given at its two ends. */
  readonly conditions: readonly (readonly ("value" | "slope" | "none")[])[];
}
