import { InputError } from "../../generator/errors.js";

export class Complex {
  constructor(
    readonly re: number,
    readonly im: number,
  ) {}
}

/** Something that functions of a study hand to one another, such as a run. Equal ones have equal keys. */
export interface Handle {
  readonly key: string;
}

/** A word names a spec or a space. Null is a verdict that is undecided. A matrix is a list of its rows. */
export type Value = number | boolean | string | null | Complex | Handle | readonly Value[];

export const isList = (value: Value): value is readonly Value[] => Array.isArray(value);

export function keyOf(value: Value): string {
  if (isList(value)) return `[${value.map(keyOf)}]`;
  if (value instanceof Complex) return `${value.re}+${value.im}i`;
  return typeof value === "object" && value !== null ? value.key : String(value);
}

export function expected(kind: string, value: Value): InputError {
  return new InputError(
    `${kind} is needed here, and not ${keyOf(value).slice(0, 60)}`,
    "check the names and the arguments",
  );
}

export function asNumber(value: Value): number {
  if (typeof value === "number" || typeof value === "boolean") return Number(value);
  if (value === null) return Number.NaN;
  if (value instanceof Complex && value.im === 0) return value.re;
  throw expected("a real number", value);
}

export function asList(value: Value): readonly Value[] {
  if (isList(value)) return value;
  throw expected("a list", value);
}

export function asWord(value: Value): string {
  if (typeof value === "string") return value;
  throw expected("a name", value);
}

export const asNumbers = (value: Value): number[] => asList(value).map(asNumber);
export const asMatrix = (value: Value): number[][] => asList(value).map(asNumbers);
export const asComplex = (value: Value): Complex =>
  value instanceof Complex ? value : new Complex(asNumber(value), 0);

/** The length that some lists must share, or undefined if there are none. */
export function commonLength(lists: readonly (readonly Value[])[]): number | undefined {
  const lengths = [...new Set(lists.map(({ length }) => length))];
  if (lengths.length > 1)
    throw new InputError(`these lists have ${lengths.join(" and ")} entries`, "make them equally long");
  return lengths[0];
}

/** Applies a function entry by entry to lists of one length. Whatever is no list goes with every entry. */
export function broadcast(args: readonly Value[], apply: (args: readonly Value[]) => Value): Value {
  const length = commonLength(args.filter(isList));
  if (length === undefined) return apply(args);
  return Array.from({ length }, (_, k) =>
    broadcast(
      args.map((arg) => (isList(arg) ? arg[k] : arg)),
      apply,
    ),
  );
}
