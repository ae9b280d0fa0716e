import { type Arithmetic, linearForm, linearMap } from "../exact/arithmetic.js";
import type { NystromTableau } from "./nystrom.js";
import { MOMENTUM } from "./paired-trees.js";
import type { Series, Weights } from "./series.js";
import { childrenOfTree, perTree, type Tree } from "./trees.js";

/** A Nyström method on the trees of y'' = f(y), where a position is a leaf or has one momentum for its child. */
export const nystromSeries =
  ({ A, b, bbar, c }: NystromTableau): Series =>
  <T>(arithmetic: Arithmetic<T>, h: T, start: Weights<T>) => {
    const { one, of, add, mul, fraction } = arithmetic;
    const [timesA, nodes] = [linearMap(arithmetic, A), c.map(of)];
    const [timesB, timesBbar] = [b, bbar].map((row) => linearForm(arithmetic, row));
    /** The change in a position over a fraction of the step, given the sum of the forces on its momentum. */
    const shift = ({ order, branch }: Tree, node: T, impulse: T | undefined): T =>
      mul(h, branch ? mul(fraction(order), add(mul(node, start(branch)), mul(h, impulse as T))) : node);
    const stages = perTree((position): T[] => {
      const impulses = position.branch && timesA(forces(position.branch));
      return nodes.map((node, i) => add(start(position), shift(position, node, impulses?.[i])));
    });
    const forces = (momentum: Tree): T[] => {
      const factors = childrenOfTree(momentum).map(stages);
      return c.map((_, i) => factors.reduce((product, factor) => mul(product, factor[i]), fraction(momentum.order)));
    };
    return (tree: Tree) =>
      tree.colour === MOMENTUM
        ? mul(h, timesB(forces(tree)))
        : shift(tree, one, tree.branch && timesBbar(forces(tree.branch)));
  };
