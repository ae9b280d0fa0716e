import { latexText } from "../../exchange/latex.js";
import { type Cell, cellText, type Table } from "./model.js";

/** Plain text in which two hyphens stay two, and a word too long for a column may break. */
export const breakableText = (text: string): string =>
  text
    .normalize("NFC")
    .split(/(\S{21,})/u)
    .map((part, k) => (k % 2 ? (part.match(/(?:.\p{M}*){1,6}/gu) ?? []) : [part]))
    .map((pieces) =>
      pieces.map((piece) =>
        piece
          .split(/(?<=-)(?=-|$)/)
          .map(latexText)
          .join("{}"),
      ),
    )
    .map((pieces) => pieces.join("\\allowbreak{}"))
    .join("");

/** About how many characters fit across a page, and how many the space between two columns is worth. */
const [PAGE, GAP] = [104, 3];
/** A table with more lines than this may run over several pages. */
const MOST_LINES = 36;

/** Cuts the widest columns down until all fit. */
function widthLimit(widths: readonly number[]): number {
  let limit = PAGE;
  while (limit > 6 && widths.reduce((sum, width) => sum + Math.min(width, limit) + GAP, 0) > PAGE) limit--;
  return limit;
}

function cellLatex(cell: Cell): string {
  const text = breakableText(cellText(cell));
  return typeof cell !== "string" && cell.tone === "bad" ? `\\textbf{${text}}` : text;
}

export function booktabs({ header, rows }: Table): string {
  const lengths = [header, ...rows].map((row) => row.map((cell) => cellText(cell).length));
  const widths = header.map((_, k) => Math.max(...lengths.map((row) => row[k])));
  const limit = widthLimit(widths);
  const wrapped = `>{\\raggedright\\arraybackslash}p{${(limit / PAGE).toFixed(3)}\\linewidth}`;
  const lines = lengths.reduce((sum, row) => sum + Math.ceil(Math.max(...row) / limit), 0);
  const environment = lines > MOST_LINES ? "longtable" : "tabular";
  const line = (row: readonly Cell[]) => `${row.map(cellLatex).join(" & ")} \\\\`;
  return [
    `\\begin{${environment}}${lines > MOST_LINES ? "[l]" : ""}{@{}${widths.map((width) => (width > limit ? wrapped : "l")).join("")}@{}}`,
    "\\toprule",
    line(header),
    `\\midrule${lines > MOST_LINES ? "\n\\endhead" : ""}`,
    ...rows.map(line),
    "\\bottomrule",
    `\\end{${environment}}`,
  ].join("\n");
}
