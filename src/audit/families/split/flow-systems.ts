import type { Forest, Tree } from "../../../../generator/conditions/trees.js";
import { LyndonWords } from "../../../../generator/conditions/words.js";
import type { System } from "../../../runtime/kernel.js";
import type { TreeForm, TreeSet, TreeSystem } from "../../measured/tree-systems.js";

/** Under one part, y_w gains binomial(|w|, r) h^r y_u for each way to write w as u and then r times that part's letter. */
function wordFlow(system: TreeSystem): System["flow"] {
  const places = new Map(system.trees.map((word, k) => [word, k]));
  return (part, t, h, y) => {
    // A prefix with no variable of its own stands for time. Prefixes come first, so they change last.
    const value = (word: Tree | undefined) => (word ? (y[places.get(word) ?? -1] ?? t - system.t0) : 1);
    for (let k = y.length - 1; k >= 0; k--) {
      let [factor, r] = [1, 0];
      for (let rest: Tree | undefined = system.trees[k]; rest?.colour === part; rest = rest.branch) {
        factor *= (h * rest.order) / ++r;
        y[k] += factor * value(rest.branch);
      }
    }
  };
}

/** Where no vertex has a child of its own colour, the rates of a part are constant along its flow. */
function alternatingFlow(system: TreeSystem): System["flow"] {
  const rates = new Float64Array(system.trees.length);
  const parts = [0, 1].map((part) => system.functions(({ colour }) => colour === part).f);
  return (part, t, h, y) => {
    parts[part](t, y, rates);
    for (const [k, rate] of rates.entries()) y[k] += h * rate;
  };
}

const powersOfFirst = (words: LyndonWords): TreeSet["forest"] => ({
  trees: (order) => [words.word(new Array<number>(order).fill(0))],
  describe: (word) => words.describe(word),
});

/** Runs a splitting's kernel on the exact flows of a forest's system, and again with time for the first part's leaves. */
export const flowForm = (forest: Forest): TreeForm => ({
  sets: () => ({
    complete: true,
    sets: [
      { forest, isTime: () => false },
      { forest, isTime: ({ colour }) => colour === 0, label: " with time for the first part" },
      // No Lyndon word ends in the first letter, so none would show a wrong time in that part's last flow.
      ...(forest instanceof LyndonWords
        ? [{ forest: powersOfFirst(forest), isTime: () => true, label: " as a power of time" }]
        : []),
    ],
  }),
  system: (trees) => ({ flow: (forest instanceof LyndonWords ? wordFlow : alternatingFlow)(trees) }),
});
