import { createHash } from "node:crypto";
import { join } from "node:path";
import { InputError, locating } from "../../generator/errors.js";
import { FAMILIES, FAMILY_NAMES, gridFamilyOf } from "../../generator/families/index.js";
import { writeFiles } from "../../generator/files.js";
import { readAnyProblem } from "../../generator/pdes/pde.js";
import { findSpec, headerField, type Kind, oneOf, type Spec, specsInText } from "../../generator/spec/catalogue.js";
import { type Entry, plainWord } from "../../generator/spec/entry.js";
import { readScheme } from "../../generator/spec/scheme.js";

export const digest = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 32);

/** A spec that travels is named by its text, so whoever sends it has no say in where it is written. */
const fileOf = (text: string): string => `${digest(text)}.json`;

/** The keys by which a spec names another one, for its kind or its family. */
const REFERENCES: Readonly<Record<string, Readonly<Record<string, Kind>>>> = {
  problem: { extends: "problem" },
  solver: { problem: "problem" },
  scheme: { equation: "problem" },
  composition: { base: "scheme" },
  exponential: { lawson: "scheme" },
  staggered: { start: "scheme" },
};

function familyOf({ kind, root }: Spec): (typeof FAMILY_NAMES)[number] | undefined {
  const entry = kind === "scheme" ? headerField(root, "family") : undefined;
  return entry && oneOf(entry, "a family", FAMILY_NAMES);
}

function referencesIn(spec: Spec): { key: string; kind: Kind; entry: Entry }[] {
  const kinds = new Map(Object.entries({ ...REFERENCES[spec.kind], ...REFERENCES[familyOf(spec) ?? ""] }));
  return [...spec.root.fields].flatMap(([key, entry]) => {
    const kind = kinds.get(plainWord(key));
    return kind && entry.contents !== "" ? [{ key, kind, entry }] : [];
  });
}

/** A spec with all that it builds on, as texts that name one another and nothing else. */
export interface Parcel {
  /** The file of the spec itself. It changes if any of the texts does. */
  readonly file: string;
  readonly texts: readonly string[];
}

export function pack(spec: Spec): Parcel {
  // Reading refuses a cycle, and gives faults their places in the user's own files.
  const model = spec.kind === "scheme" ? readScheme(spec).model : undefined;
  if (spec.kind === "problem") readAnyProblem(spec);
  const parts = new Map(
    referencesIn(spec).map(({ key, kind, entry }) => [
      key,
      pack(locating(entry.location, () => findSpec(entry.text, kind, spec))),
    ]),
  );
  // An equation that a family takes by default would otherwise be looked up on the worker's machine.
  const family = familyOf(spec);
  const equation = model && family && "equation" in FAMILIES[family].keys && gridFamilyOf(model)?.equation(model);
  if (equation && ![...parts.keys()].some((key) => plainWord(key) === "equation"))
    parts.set("equation", pack(equation.spec));
  const fields = [...spec.root.fields].filter(([key, entry]) => plainWord(key) !== "name" && entry.contents !== "");
  const text = JSON.stringify({
    name: spec.name,
    ...Object.fromEntries(fields.map(([key, entry]) => [key, entry.toPlain()])),
    ...Object.fromEntries([...parts].map(([key, { file }]) => [key, file])),
  });
  return { file: fileOf(text), texts: [text, ...[...parts.values()].flatMap(({ texts }) => texts)] };
}

/** Writes texts into a folder, once it is certain that they name no spec but one another. Returns them by their files. */
export function unpack(texts: readonly string[], folder: string): Map<string, Spec> {
  const files = new Map(texts.map((text) => [fileOf(text), text]));
  const specs = new Map<string, Spec>();
  for (const [file, text] of files) {
    // JSON has no line ending, byte order mark or zero byte by which the file could read otherwise than this text.
    if (!/^\{"[^\0\r\n]*$/.test(text))
      throw new InputError("a job's spec is not one line of JSON", "send it with sweep");
    const [spec, ...more] = specsInText(text, join(folder, file));
    if (more.length > 0) throw new InputError("a job's text holds several specs", "send it with sweep");
    for (const { entry } of referencesIn(spec))
      if (!files.has(entry.text)) throw entry.error(`the job does not carry "${entry.text}"`, "send it with sweep");
    specs.set(file, spec);
  }
  writeFiles(new Map([...files].map(([file, text]) => [join(folder, file), text])));
  return specs;
}
