import { usedStages } from "../../conditions/reduce.js";
import type { ResonanceTableau } from "../../conditions/resonance.js";
import { Real } from "../../exact/real.js";
import { add, type Expr, mul, sub } from "../../expression/expr.js";
import { pendingField, solveFor } from "../../fields/equations.js";
import { STEP } from "../../fields/symbols.js";
import { ERROR_TEST_KEYS } from "../../pdes/audit-keys.js";
import { stageBlocks } from "../../program/stages.js";
import { readDistinctNodes, readMatrix, readVector, stageCount, type Vector } from "../../spec/coefficients.js";
import type { Entry } from "../../spec/entry.js";
import { matrix, vector } from "../../spec/keys.js";
import type { Scope } from "../../spec/scope.js";
import type { Family } from "../family.js";
import type { GridFamily } from "../on-grid.js";
import { GRID_PROPERTIES } from "../operator/properties.js";
import { dispersiveForm } from "./dispersive.js";
import { ResonanceMaps } from "./resonance-maps.js";
import {
  coefficient,
  EQUATION_KEY,
  readGalerkin,
  refuseComposing,
  SPECTRAL_ON_GRID,
  type SpectralScheme,
  type StepMap,
  spectralScheme,
} from "./scheme.js";

export interface Resonance extends ResonanceTableau, SpectralScheme {
  readonly family: "resonance";
  readonly galerkin: boolean;
}

/** The maps cancel to about eps/dt^(p + nodes), so beyond these no digit is left at any useful step size. */
const [HIGHEST_POWER, MOST_NODES] = [8, 6];

const readNodes = (entry: Entry | undefined, scope: Scope): Vector =>
  entry ? readDistinctNodes(entry, scope, MOST_NODES) : [Real.ZERO];

function readResonanceTableau(root: Entry, scope: Scope): ResonanceTableau {
  const stages = { count: stageCount(root.need("b"), "b"), setBy: "b" };
  const b = readVector(root.need("b"), "b", stages, scope);
  const [powers, limits] = [root.get("p"), root.get("c")];
  if (powers) readVector(powers, "p", stages, scope, true);
  return {
    p: b.map((_, i) => (powers ? scope.integer(powers.items[i], 0, HIGHEST_POWER) : 0)),
    c: limits ? readVector(limits, "c", stages, scope, true) : b.map(() => Real.ONE),
    A: readMatrix(root.need("A"), "A", stages, scope),
    b,
    nodes: readNodes(root.get("nodes"), scope),
  };
}

/** K_i = F_p(c; u + dt sum_j a_ij K_j), and then E(dt) (u + dt sum_i b_i K_i). */
const stepMap =
  ({ p, c, A, b, nodes }: ResonanceTableau, galerkin: boolean): StepMap =>
  ({ graph, pde }, [u]) => {
    const maps = new ResonanceMaps(graph, dispersiveForm(pde), nodes, galerkin);
    const increments: Expr[] = [];
    const advanced = (row: Vector) => add(u, ...row.map((a, j) => (a.isZero ? 0 : mul(coefficient(a), increments[j]))));
    const increment = (i: number) => (c[i].isZero ? mul(0, u) : mul(STEP, maps.F(p[i], c[i], advanced(A[i]), u)));
    for (const block of stageBlocks([A], usedStages([A], [b]))) {
      const [first] = block;
      if (block.length === 1 && A[first][first].isZero) {
        increments[first] = increment(first);
        continue;
      }
      // The unknowns are u + dt K. The maps cancel, so K alone settles less far than the state needs it to.
      const unknowns = block.map((i) => pendingField(graph, `stage${i + 1}`, graph.isComplex(u)));
      for (const [k, i] of block.entries()) increments[i] = sub(graph.leaf(unknowns[k]), u);
      const equations = unknowns.map((unknown, k) => ({
        unknown,
        left: graph.leaf(unknown),
        right: add(u, increment(block[k])),
        guess: u,
      }));
      solveFor(graph, equations, "fixed-point");
    }
    return [maps.linearStep(advanced(b))];
  };

export const resonance: Family<Resonance> & { readonly onGrid: GridFamily<Resonance> } = {
  keys: {
    p: vector.optional().describe("For each stage, the power of s in its integral. It is 0 by default."),
    c: vector.optional().describe("For each stage, the upper limit of its integral. It is 1 by default."),
    A: matrix.describe("One row for each stage. Short rows are padded with zeros."),
    b: vector.describe("The weights. Their number is the number of stages."),
    nodes: vector
      .optional()
      .describe("Where the kernel of NLS is interpolated, as fractions of the step. [0] by default."),
    equation: EQUATION_KEY,
    ...ERROR_TEST_KEYS,
  },
  properties: GRID_PROPERTIES,
  read(root, context) {
    const tableau = readResonanceTableau(root, context.scope);
    const galerkin = readGalerkin(root, context.scope, true);
    return { family: "resonance", ...tableau, galerkin, ...spectralScheme(root, context, stepMap(tableau, galerkin)) };
  },
  lower: refuseComposing,
  onGrid: SPECTRAL_ON_GRID,
};
