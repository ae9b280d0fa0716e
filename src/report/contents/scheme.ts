import { stringify } from "yaml";
import { headerField } from "../../../generator/spec/catalogue.js";
import type { Scheme } from "../../../generator/spec/scheme.js";
import type { SchemeAudit } from "../../audit/result.js";
import { latexNumber, latexScheme } from "../../exchange/latex.js";
import { type Block, paragraphs, type Section } from "../document/model.js";
import { propertyTables } from "./verdicts.js";

const DEFINING_KEYS = ["equation", "space", "parameters", "let", "operators", "start", "step", "output"];
/** A longer stability function would not fit on a line, and stands only in the table. */
const LONGEST_FORMULA = 100;

/** The coefficients typeset, or the lines of a scheme that is no table as they are written. */
function definition(scheme: Scheme, { properties }: SchemeAudit): Block[] {
  const field = (key: string) => headerField(scheme.spec.root, key);
  const latex = latexScheme(scheme);
  if (latex === undefined) {
    const keys = Object.fromEntries(DEFINING_KEYS.map((key) => [key, field(key)?.toPlain()]));
    return [
      { kind: "listing", title: "Scheme", text: stringify(keys, { schema: "failsafe", lineWidth: 0 }).trimEnd() },
    ];
  }
  const R = properties.stabilityFunction?.value;
  const isShort = typeof R === "string" && R.length <= LONGEST_FORMULA;
  const base = field("base");
  return [
    { kind: "formulas", title: "Scheme", latex: isShort ? `${latex}\n\\[ R(z) = ${latexNumber(R)} \\]` : latex },
    ...paragraphs(base?.isText ? `The weights are those of steps of ${base.text}.` : undefined),
  ];
}

export const schemeSection = (scheme: Scheme, audit: SchemeAudit, figures: readonly Block[]): Section => ({
  title: scheme.name,
  blocks: [
    ...paragraphs(scheme.description, `Family: ${audit.family}.${scheme.source ? ` Source: ${scheme.source}` : ""}`),
    ...propertyTables(audit),
    ...definition(scheme, audit),
    ...figures,
  ],
});
