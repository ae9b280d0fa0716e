/** A place in a text file. Lines and columns count from 1. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The text of that line, for the excerpt under a message. */
  readonly text: string;
}

/** A fault in what the user gave us: a spec, a flag or an argument. The command line exits with 2 on it. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    readonly reason: string,
    readonly mend?: string,
    readonly location?: Location,
  ) {
    super(describe(reason, mend, location));
  }

  /** The same fault, placed at `location` unless it already has a place. */
  at(location: Location | undefined): InputError {
    return this.location ? this : new InputError(this.reason, this.mend, location);
  }
}

/** Runs `work`, and places any input error that has no place of its own at `location`, and so an exhausted stack. */
export function locating<T>(location: Location | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (location && error instanceof RangeError && error.message.includes("call stack"))
      throw new InputError("this nests too deep once its names are expanded", "simplify it", location);
    throw error instanceof InputError ? error.at(location) : error;
  }
}

/** The result of some work, or undefined if the input does not allow it. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export const placeText = ({ file, line, column }: Location): string => `${file}:${line}:${column}`;

const EXCERPT_WIDTH = 100;

function describe(reason: string, mend: string | undefined, location: Location | undefined): string {
  const sentence = mend ? `${reason}; ${mend}` : reason;
  if (!location) return sentence;
  const { line, column, text } = location;
  const start = Math.max(0, column - 1 - EXCERPT_WIDTH / 2);
  const shown = text.slice(start, start + EXCERPT_WIDTH).replace(/\p{Cc}/gu, " ");
  const gutter = " ".repeat(String(line).length);
  const caret = `${" ".repeat(column - 1 - start)}^`;
  return `${placeText(location)}: ${sentence}\n  ${line} | ${shown}\n  ${gutter} | ${caret}`;
}

/** Edits from one word to another, where swapping two neighbours is one edit. */
function editDistance(a: string, b: string): number {
  const d = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      d[i][j] = Math.min(d[i - 1][j] + 1, d[i][j - 1] + 1, d[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
      }
    }
  }
  return d[a.length][b.length];
}

/** The mend for an unknown word: the nearest known one if it is near, else the choices. */
export function suggest(word: string, known: Iterable<string>): string {
  const choices = [...new Set(known)];
  const typed = word.slice(0, 80).toLowerCase();
  const [nearest] = choices
    .map((choice) => ({ choice, distance: editDistance(typed, choice.toLowerCase()) }))
    .sort((a, b) => a.distance - b.distance);
  if (!nearest) return "there are none to choose from here";
  if (nearest.distance <= Math.ceil(typed.length / 3) && nearest.distance < typed.length) {
    return `did you mean "${nearest.choice}"?`;
  }
  return `choose from ${choices.slice(0, 24).join(", ")}${choices.length > 24 ? ", ..." : ""}`;
}
