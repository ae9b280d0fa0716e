import { PROCEDURES, type Program, PUBLIC_ARRAYS } from "./program.js";
import { ROUTINES } from "./routines.js";
import { allStatements, writtenBy } from "./walk.js";

/** Words of the target languages, and names that the emitters use themselves. */
const RESERVED =
  `abstract any arguments as async await boolean break case catch class const constructor continue debugger declare
  default delete do else enum escape eval export exports extends false finally for function get if implements import in instanceof
  interface let module namespace never new null number object of package private protected public require return set static string
  super switch symbol this throw true try type typeof undefined unescape unknown var void while with yield
  Float64Array Infinity Int32Array Kernel Math NaN Number Object RangeError StepStatus System globalThis hasOwnProperty isFinite isNaN toString valueOf
  auto char double extern float goto inline int long register restrict short signed sizeof struct typedef union unsigned volatile
  evaluations held i j kept l pi setup system`.split(/\s+/);

/** Hands out identifiers that are unique in a program and safe in every back end, whatever a spec calls things. */
export class NameSupply {
  private readonly taken = new Set([...RESERVED, ...ROUTINES, ...PUBLIC_ARRAYS, ...Object.values(PROCEDURES).flat()]);
  private readonly counts = new Map<string, number>();

  /** A supply that avoids every name of `program`. */
  static beside(program: Program): NameSupply {
    const supply = new NameSupply();
    const declared = [program.constants, program.fixed, program.kept, program.arrays].flatMap((list) =>
      list.map(({ name }) => name),
    );
    const local = allStatements(program).map((statement) =>
      statement.kind === "each" || statement.kind === "loop" ? statement.index : writtenBy(statement),
    );
    for (const name of [program.identifier, ...declared, ...local]) if (name) supply.taken.add(name);
    return supply;
  }

  fresh(hint: string): string {
    const ascii = hint.replace(/[^A-Za-z0-9_]/gu, (character) => `u${character.codePointAt(0)?.toString(16)}`);
    const base = /^[A-Za-z]/.test(ascii) ? ascii : `v${ascii}`;
    let count = this.counts.get(base) ?? 1;
    const numbered = () => (count === 1 ? base : `${base}_${count}`);
    while (this.taken.has(numbered())) count++;
    this.counts.set(base, count);
    this.taken.add(numbered());
    return numbered();
  }
}

/** `dormand-prince-5` as `dormandPrince5`. */
export function camelCase(name: string): string {
  const words = name.split(/[^\p{L}\p{N}]+/u).filter((word) => word !== "");
  return words.map((word, k) => (k === 0 ? word : word[0].toUpperCase() + word.slice(1))).join("");
}
