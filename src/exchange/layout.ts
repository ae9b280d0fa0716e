import { plainWord } from "../../generator/spec/entry.js";

/** For each family that is a table of numbers: its keys with their ranks, and its parts. "" is the spec's top level. */
export interface Layout {
  readonly ranks: Readonly<Record<string, 0 | 1 | 2>>;
  readonly parts: readonly string[];
  /** The keys without which there is no scheme. */
  readonly needs: readonly string[];
}

const TABLEAU = { c: 1, A: 2, b: 1 } as const;

export const LAYOUTS = {
  "runge-kutta": { ranks: { ...TABLEAU, bhat: 1, dense: 2 }, parts: [""], needs: ["A", "b"] },
  nystrom: { ranks: { ...TABLEAU, bbar: 1, bhat: 1, bbarhat: 1 }, parts: [""], needs: ["c", "A", "b"] },
  additive: { ranks: { ...TABLEAU, bhat: 1 }, parts: ["explicit", "implicit"], needs: ["A", "b"] },
  partitioned: { ranks: TABLEAU, parts: ["q", "p"], needs: ["A", "b"] },
  rosenbrock: { ranks: { gamma: 0, A: 2, G: 2, C: 2, b: 1, bhat: 1 }, parts: [""], needs: ["gamma", "A", "b"] },
  multistep: { ranks: { alpha: 1, beta: 1 }, parts: [""], needs: ["alpha", "beta"] },
  staggered: { ranks: { A: 2, B: 2, d: 1 }, parts: ["", "second"], needs: ["A", "B", "d"] },
  splitting: { ranks: { sequence: 1, weights: 1, a: 1, b: 1 }, parts: [""], needs: [] },
  composition: { ranks: { weights: 1, adjointWeights: 1 }, parts: [""], needs: ["weights"] },
  resonance: { ranks: { p: 1, ...TABLEAU, nodes: 1 }, parts: [""], needs: ["A", "b"] },
} as const satisfies Record<string, Layout>;

export type TableFamily = keyof typeof LAYOUTS;
export const TABLE_FAMILIES = Object.keys(LAYOUTS) as TableFamily[];

/** Where a spec keeps a key of a part. */
export const specPath = (key: string, part?: string): string[] =>
  !part ? [key] : part === "second" ? [part, key] : ["parts", part, key];

/** Other names for our keys, in lower case and without underscores. */
const ALIASES: Readonly<Record<string, readonly string[]>> = {
  bhat: ["bh", "bstar", "b*", "b^", "b̂", "hatb", "bembedded", "bembed", "bemb"],
  bbar: ["b̄", "barb"],
  bbarhat: ["bhatbar"],
  c: ["nodes"],
  b: ["weights"],
  weights: ["w", "gamma", "γ"],
  alpha: ["α"],
  beta: ["β"],
  gamma: ["γ"],
};

export interface Slot {
  readonly key: string;
  readonly part: string;
}

const slotTables = new Map<Layout, Map<string, Slot>>();

/** A key of a part is `A_explicit`, `explicit_A` or `Ae`. Earlier spellings win, so `B` is `b` only where no key is `B`. */
function slotTable(layout: Layout): Map<string, Slot> {
  const table = slotTables.get(layout) ?? new Map<string, Slot>();
  if (table.size > 0) return table;
  const keys = Object.keys(layout.ranks);
  const spellings = [
    ...keys.map((key) => [key, key]),
    ...keys.flatMap((key) => (ALIASES[key] ?? []).map((alias) => [key, alias])),
  ];
  for (const [key, word] of spellings) {
    for (const part of layout.parts) {
      const names = part ? [word + part, part + word, word + part[0], word + part.slice(0, 3)] : [word];
      for (const name of names.map(plainWord)) if (!table.has(name)) table.set(name, { key, part });
    }
  }
  slotTables.set(layout, table);
  return table;
}

/** The key that a name in a file stands for. */
export const slotOf = (name: string, layout: Layout): Slot | undefined => slotTable(layout).get(plainWord(name));

/** Whether a word can label a row of coefficients in some family. */
export const isKeyName = (name: string): boolean => TABLE_FAMILIES.some((family) => slotOf(name, LAYOUTS[family]));
