import { cpus } from "node:os";
import { InputError, unlessRefused } from "../../generator/errors.js";
import { readText } from "../../generator/files.js";
import { pdeOf } from "../../generator/lower.js";
import { isPde } from "../../generator/pdes/pde.js";
import { findSpec, type Spec } from "../../generator/spec/catalogue.js";
import type { Laboratory } from "../studies/laboratory.js";
import { digest, type Parcel, pack } from "./parcel.js";

/**
 * What a result depends on beside its study and its case: `scheme NAME`, `problem NAME` or `solver NAME`, a file as
 * `nodes PATH`, or for compiled C, whose sums follow the width of its vectors, `processor`.
 */
export type Need = string;

const SPEC_NEED = /^(scheme|problem|solver) (.*)$/s;

export const processor = (): string => `${cpus()[0]?.model.trim() ?? "unknown"} (${process.arch})`;

/**
 * A study may compute the names of its specs, so they are known only as it runs. From now on it gets each from `specFor`
 * and looks up none itself, and `onNodes` hears of a file of nodes before that is read.
 */
export function intercept(laboratory: Laboratory, specFor: (need: Need) => Spec, onNodes: (need: Need) => void): void {
  const [once, subject] = [laboratory.once.bind(laboratory), laboratory.subject.bind(laboratory)];
  let ownNeeds: Need[] | undefined;
  laboratory.once = <T>(key: string, make: () => T): T =>
    (ownNeeds ? ownNeeds.includes(key) : SPEC_NEED.test(key)) ? (specFor(key) as T) : once(key, make);
  laboratory.subject = (scheme, problem, ...rest) => {
    ownNeeds = [`scheme ${scheme}`, `problem ${problem}`];
    try {
      const found = subject(scheme, problem, ...rest);
      for (const pde of [found.problem, pdeOf(found.scheme)]) {
        const file = isPde(pde) && pde.space.assembled?.options.nodes;
        if (file) onNodes(`nodes ${file}`);
      }
      return found;
    } finally {
      ownNeeds = undefined;
    }
  };
}

/** Meets the needs of a study's jobs from the user's files, each of which is read once. */
export class Supplies {
  private readonly parcels = new Map<Need, Parcel>();
  private packed: { supplied: Record<Need, string>; specs: string[] } | undefined;

  constructor(private readonly study: Spec) {}

  /** All that has been asked for so far: for each need a mark that changes with it, and the texts of the specs. */
  get cargo(): { supplied: Record<Need, string>; specs: string[] } {
    if (this.packed) return this.packed;
    const parcels = [...this.parcels].sort(([a], [b]) => (a < b ? -1 : 1));
    this.packed = {
      supplied: Object.fromEntries(parcels.map(([need, { file }]) => [need, file])),
      specs: [...new Set(parcels.flatMap(([, { texts }]) => texts))],
    };
    return this.packed;
  }

  find(need: Need): Spec {
    const [, kind, name] = SPEC_NEED.exec(need) ?? [];
    if (!kind) throw new InputError(`a worker asks for ${JSON.stringify(need)}`, "check what serves this queue");
    return findSpec(name, kind as Spec["kind"], this.study);
  }

  /** Adds to the cargo, and returns the mark. */
  meet(need: Need): string {
    let parcel = this.parcels.get(need);
    if (!parcel) {
      if (need === "processor") parcel = { file: processor(), texts: [] };
      else if (need.startsWith("nodes ")) parcel = { file: digest(readText(need.slice("nodes ".length))), texts: [] };
      else parcel = pack(this.find(need));
      this.parcels.set(need, parcel);
      this.packed = undefined;
    }
    return parcel.file;
  }

  /** Whether what was supplied for an earlier result is still what would be supplied. */
  areCurrent(supplied: Readonly<Record<Need, string>>): boolean {
    return Object.entries(supplied).every(([need, mark]) => unlessRefused(() => this.meet(need)) === mark);
  }
}
