import { type Arithmetic, linearForm, linearMap } from "../exact/arithmetic.js";
import { Real } from "../exact/real.js";
import type { Conditions, GradedConditions } from "./decide.js";
import type { Tableau } from "./runge-kutta.js";
import { balance } from "./runge-kutta.js";
import { type Series, seriesConditions, type Weights } from "./series.js";
import { childrenOfTree, Forest, perTree, type Tree } from "./trees.js";

/**
 * A Runge-Kutta method with one tableau for each part of the equations, and so for each colour. The colour after those
 * is that of time, which each part sees at its own nodes.
 */
export const additiveSeries =
  (tableaux: readonly Tableau[]): Series =>
  <T>(arithmetic: Arithmetic<T>, h: T, start: Weights<T>) => {
    const { of, add, mul, fraction } = arithmetic;
    const parts = tableaux.map(({ A, b, c }) => ({
      timesA: linearMap(arithmetic, A),
      timesB: linearForm(arithmetic, b),
      nodes: c.map(of),
    }));
    const moved = (tree: Tree, slopes: readonly T[]) => slopes.map((slope) => add(start(tree), mul(h, slope)));
    const stages = perTree((tree): T[] => moved(tree, parts[tree.colour].timesA(rates(tree))));
    const rates = (tree: Tree): T[] => {
      const { nodes } = parts[tree.colour];
      const factors = childrenOfTree(tree).map((child) => (parts[child.colour] ? stages(child) : moved(child, nodes)));
      return nodes.map((_, i) => factors.reduce((product, factor) => mul(product, factor[i]), fraction(tree.order)));
    };
    return (tree: Tree) => (parts[tree.colour] ? mul(h, parts[tree.colour].timesB(rates(tree))) : h);
  };

const forests = new Map<string, Forest>();

/** The trees with a colour for each name, and with `timed` also leaves for time. */
export function colouredForest(names: readonly string[], timed: boolean): Forest {
  const key = `${names} ${timed}`;
  const colours = [...names.map((name) => ({ leaf: `τ${name}`, suffix: name })), { leaf: "t", root: false }];
  const forest =
    forests.get(key) ?? new Forest(timed ? colours : colours.slice(0, -1), ({ colour }) => colour < names.length);
  forests.set(key, forest);
  return forest;
}

/** Where every node is its row's sum, a leaf for time is like a leaf of its parent's colour, and adds no condition. */
export const needsTime = (tableaux: readonly Tableau[]): boolean =>
  tableaux.some(({ A, c }) => A.some((row, i) => !Real.sum(row).equals(c[i])));

/** The conditions of each tableau, and those that couple them. `names` has a letter for each. */
export const additiveConditions = (tableaux: readonly Tableau[], names: readonly string[]): GradedConditions =>
  seriesConditions(additiveSeries(tableaux), colouredForest(names, needsTime(tableaux)));

/** Araújo, Murua and Sanz-Serna: b_i a'_ij + b'_j a_ji = b_i b'_j for every two tableaux, be they the same or not. */
export function additiveSymplecticityConditions(tableaux: readonly Tableau[]): Conditions {
  const pairs = tableaux.flatMap((first, k) => tableaux.slice(k).map((second) => [first, second]));
  const where = (i: number, j: number) => () => `b_i a'_ij + b'_j a_ji = b_i b'_j at stages ${i + 1}, ${j + 1}`;
  return (arithmetic) =>
    pairs.flatMap(([{ A, b }, other]) =>
      b.flatMap((_, i) =>
        b.map((_, j) => balance(arithmetic, [b[i], other.A[i][j], other.b[j], A[j][i]], where(i, j))),
      ),
    );
}
