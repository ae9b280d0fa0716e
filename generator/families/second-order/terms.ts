import { type Expr, element } from "../../expression/expr.js";
import type { Builder } from "../../program/builder.js";
import type { Term } from "../../program/frame.js";
import { entryName } from "../../program/stages.js";
import type { Vector } from "../../spec/coefficients.js";

/** The terms of row . arrays at one index. The coefficients are named like b2 or, given the row's number, like a32. */
export function rowTerms(
  b: Builder,
  row: Vector,
  arrays: readonly string[],
  index: Expr,
  letter: string,
  rowNumber?: number,
): Term[] {
  const name = (j: number) => (rowNumber === undefined ? `${letter}${j + 1}` : entryName(letter, rowNumber, j));
  return row.flatMap((entry, j): Term[] =>
    entry.isZero ? [] : [[b.constant(name(j), entry), element(arrays[j], index)]],
  );
}
