import type { Entry } from "../../generator/spec/entry.js";
import { type Collected, collect, entriesOf, indexBase, prefixedSlot, splitName } from "./arrays.js";
import { type Assignment, given } from "./assignment.js";
import { Constants } from "./constants.js";
import type { Butcher, Reading } from "./grid.js";
import { LAYOUTS, type Layout, slotOf, specPath, type TableFamily } from "./layout.js";
import { rewritten } from "./source-text.js";

/** The family that a file's names suggest. */
export function likelyFamily({ assignments, tableaux }: Reading): TableFamily {
  const labels = tableaux.flatMap(({ weights }) => weights.map(({ label }) => label.text));
  const arrays = assignments.filter(
    ({ name, indices, isArray }) => isArray || indices.length > 0 || /\d$/.test(name.text),
  );
  const stems = new Set([...labels, ...arrays.map(({ name }) => splitName(name.text).stem)]);
  const has = (family: TableFamily, key: string, part = "") =>
    [...stems].some((stem) => {
      const slot = prefixedSlot(stem, LAYOUTS[family]);
      return slot?.key === key && slot.part === part;
    });
  const hasMatrix = tableaux.length > 0 || has("runge-kutta", "A");
  if (has("additive", "b", "implicit") && has("additive", "b", "explicit")) return "additive";
  if (has("partitioned", "b", "q") && has("partitioned", "b", "p")) return "partitioned";
  if (has("nystrom", "bbar") || [...stems].some((stem) => VELOCITY_WEIGHTS.test(stem))) return "nystrom";
  if (!hasMatrix && has("multistep", "alpha") && has("multistep", "beta")) return "multistep";
  return has("rosenbrock", "G") ? "rosenbrock" : "runge-kutta";
}

const VELOCITY_WEIGHTS = /^b_?(?:p|prime|')_?(hat)?$/i;

/** Where b' updates y', b is what we call bbar. */
function withNystromNames(assignments: readonly Assignment[]): readonly Assignment[] {
  if (!assignments.some(({ name }) => VELOCITY_WEIGHTS.test(splitName(name.text).stem))) return assignments;
  return assignments.map((assignment) => {
    const { name } = assignment;
    const { stem } = splitName(name.text);
    const renamed = VELOCITY_WEIGHTS.test(stem)
      ? stem.replace(VELOCITY_WEIGHTS, "b$1")
      : stem.replace(/^b_?(hat)?$/i, "bbar$1");
    return { ...assignment, name: rewritten(name, renamed + name.text.slice(stem.length)) };
  });
}

/** A row of weights is what its label says, or else what its position does. */
function tableauAssignments(tableaux: readonly Butcher[], family: TableFamily, warnings: string[]): Assignment[] {
  const layout: Layout = LAYOUTS[family];
  const extra = tableaux[layout.parts.length];
  if (extra) {
    const mend = "keep one scheme, or for a pair give --family additive or --family partitioned";
    throw extra.A.error(`this is tableau number ${layout.parts.length + 1} in the file`, mend);
  }
  const isImplicit = ({ A }: Butcher) =>
    A.items.some(({ items }, i) => items.slice(i).some(({ text }) => text !== "0"));
  const ordered = family === "additive" && tableaux[0] && isImplicit(tableaux[0]) ? tableaux.toReversed() : tableaux;
  return ordered.flatMap(({ c, A, weights }, k) => {
    const part = weights.map(({ label }) => slotOf(label.text, layout)?.part).find(Boolean) ?? layout.parts[k];
    const named = (key: string, value: Entry) => given(value.with(part ? `${key}_${part}` : key), value);
    const keys = family === "nystrom" && weights.length > 1 ? ["bbar", "b", "bbarhat", "bhat"] : ["b", "bhat"];
    const rows = weights.map(({ label, row }, place) => {
      if (slotOf(label.text, layout) || VELOCITY_WEIGHTS.test(label.text)) return given(label, row);
      if (place >= keys.length)
        throw row.error(`a tableau has at most ${keys.length} rows of weights`, `keep ${keys.join(", ")}`);
      if (label.text) warnings.push(`the row labelled ${JSON.stringify(label.text)} is taken as ${keys[place]}`);
      return named(keys[place], row);
    });
    return [...(c ? [named("c", c)] : []), named("A", A), ...rows];
  });
}

/** The values of one part's keys. What a list leaves out is zero, but a node that it leaves out is its row's sum. */
function valuesOf(arrays: readonly Collected[], base: number, family: TableFamily): Map<string, Entry> {
  const read = arrays.map((array) => ({ ...array, ...entriesOf(array, base) }));
  const size = Math.max(...read.filter(({ key }) => key !== "nodes").map(({ entries }) => entries.length));
  const rows = read.find(({ key }) => key === "A")?.entries ?? [];
  const values = read.map(({ key, rank, whole, place, entries }): [string, Entry] => {
    if (rank === 0) return [key, entries[0] as Entry];
    const missing = (i: number): Entry => {
      if (rank === 2) return place.with([]);
      if (key === "c" && family === "resonance")
        throw place.error(`the limit c of stage ${i + base} is missing`, "give them all");
      const terms = key === "c" ? (rows[i]?.items ?? []).filter(({ text }) => text !== "0") : [];
      if (terms.length > 0 && family === "nystrom") throw place.error(`node ${i + base} is missing`, "give every node");
      return rewritten(place, terms.map(({ text }) => (/^-/.test(text) ? `(${text})` : text)).join(" + ") || "0");
    };
    const length = whole || key === "nodes" || family === "splitting" ? entries.length : size;
    return [key, place.with(Array.from({ length }, (_, i) => entries[i] ?? missing(i)))];
  });
  return new Map(values);
}

/** Weights with the flow of each, or `a` for the flow A and `b` for B, which take turns. The longer row starts. */
function splittingSteps(values: ReadonlyMap<string, Entry>, file: Entry): Entry {
  const [sequence, weights, a, b] = ["sequence", "weights", "a", "b"].map((key) => values.get(key)?.items);
  const step = (flow: Entry, weight: Entry) => weight.with([flow, weight]);
  if (sequence && weights?.length === sequence.length)
    return file.with(sequence.map((flow, k) => step(flow, weights[k])));
  if (sequence || !a || !b || Math.abs(a.length - b.length) > 1) {
    throw file.error(
      "we find no steps of a splitting",
      "give a and b for flows that take turns, or as many weights as there are flows in sequence",
    );
  }
  const turns = Object.entries(b.length > a.length ? { B: b, A: a } : { A: a, B: b });
  const steps = turns[0][1].flatMap((_, k) =>
    turns.flatMap(([flow, row]) => (row[k] ? [step(rewritten(row[k], flow), row[k])] : [])),
  );
  return file.with(steps);
}

type Field = readonly [path: readonly string[], value: Entry];

function nestedFields(values: readonly Field[]): Map<string, Entry> {
  const keys = [...new Set(values.map(([[key]]) => key))];
  return new Map(
    keys.map((key) => {
      const own = values.filter(([[first]]) => first === key).map(([path, value]) => [path.slice(1), value] as const);
      const [[rest, value]] = own;
      return [key, rest.length === 0 ? value : value.with(nestedFields(own))];
    }),
  );
}

export interface Assembly {
  /** The keys of a spec, with each value still in its place in the file. */
  readonly fields: ReadonlyMap<string, Entry>;
  readonly warnings: readonly string[];
}

export interface AssemblyOptions {
  readonly family: TableFamily;
  /** The first index in the file's language, if that is known. */
  readonly base?: number;
  /** Names that the spec will have as parameters. */
  readonly parameters: readonly string[];
}

/** Turns what a reader found into the coefficients of a spec. */
export function assemble(reading: Reading, file: Entry, { family, base, parameters }: AssemblyOptions): Assembly {
  const layout: Layout = LAYOUTS[family];
  const warnings: string[] = [];
  const found = [...tableauAssignments(reading.tableaux, family, warnings), ...reading.assignments];
  const assignments = family === "nystrom" ? withNystromNames(found) : found;
  const order = Object.keys(layout.ranks);
  const arrays = collect(assignments, layout).sort((x, y) => order.indexOf(x.key) - order.indexOf(y.key));
  const constants = new Constants(reading.assignments, parameters);
  const first = indexBase(arrays, base);
  const values = layout.parts.flatMap((part): Field[] => {
    const own = arrays.filter((array) => array.part === part);
    const lacking = layout.needs.find((key) => !own.some((array) => array.key === key));
    if (lacking && (own.length > 0 || part !== "second")) {
      const name = part ? `${lacking}_${part}` : lacking;
      throw file.error(
        `we find no ${name}, which a ${family} scheme needs`,
        `name it ${name}, or give another --family`,
      );
    }
    const linked = [...valuesOf(own, first, family)].map(
      ([key, value]) => [key, key === "sequence" ? value : constants.linked(value)] as const,
    );
    if (family === "splitting") return [[["steps"], splittingSteps(new Map(linked), file)] as const];
    return linked.map(([key, value]) => [specPath(key, part), value] as const);
  });
  constants.complete();
  const taken = new Set(arrays.flatMap(({ whole, pieces }) => [whole, ...pieces.map(({ assignment }) => assignment)]));
  const unused = assignments
    .filter((one) => !taken.has(one) && !constants.has(one))
    .filter(
      ({ name, indices, isArray }) =>
        isArray || indices.length > 0 || /^[a-e]\w*\d$/i.test(name.text) || slotOf(name.text, layout),
    );
  const names = [...new Set(unused.map(({ name }) => splitName(name.text).stem))];
  if (names.length > 0) warnings.push(`left out, as no part of a ${family} scheme: ${names.slice(0, 12).join(", ")}`);
  const lets = constants.used.size > 0 ? [[["let"], file.with(constants.used)] as const] : [];
  return { fields: nestedFields([...lets, ...values]), warnings };
}
