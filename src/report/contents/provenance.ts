import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { displayPath, isInside, onFile } from "../../../generator/files.js";
import { packageVersion } from "../../../generator/package-root.js";
import { CATALOGUE } from "../../../generator/spec/catalogue.js";
import { type Report, type Section, table } from "../document/model.js";

const quoted = (word: string): string =>
  /^[\p{L}\p{N}_.,:=+/@%-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** `words` are the arguments of the command. */
export const provenanceOf = (words: readonly string[], seed: number): Report["provenance"] => [
  ["Version", `Schemewright ${packageVersion()}`],
  ["Command", ["schemewright", ...words.map(quoted)].join(" ")],
  ["Seed", String(seed)],
];

/** The hash of each file, as `sha256sum` gives it. Take it before the work, during which a file may be edited. */
export function hashSection(paths: readonly string[]): Section {
  const rows = [...new Set(paths)].map((path) => [
    isInside(CATALOGUE, path) ? `catalogue: ${relative(CATALOGUE, path)}` : displayPath(path),
    createHash("sha256")
      .update(onFile("read", path, () => readFileSync(path)))
      .digest("hex"),
  ]);
  return { title: "Specs", blocks: table("Hashes", ["file", "SHA-256"], rows) };
}
