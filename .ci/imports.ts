import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { ts } from "ts-morph";

/** For each folder, what its files may import: our own paths by their start, and whether libraries and Node too. */
const RULES: readonly { folder: string; ours: readonly string[]; libraries: true | readonly string[] }[] = [
  { folder: "src/runtime/", ours: ["src/runtime/"], libraries: ["fft.js"] },
  { folder: "generated/", ours: ["src/runtime/"], libraries: [] },
  { folder: "generator/", ours: ["generator/"], libraries: true },
  { folder: "src/", ours: ["src/", "generator/"], libraries: true },
];

/** The imports of a file that go the wrong way. */
export function forbiddenImports(path: string, text: string): string[] {
  const rule = RULES.find(({ folder }) => path.startsWith(folder));
  const specifiers = ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => fileName);
  return specifiers.filter((specifier) => {
    if (!rule) return false;
    if (!specifier.startsWith(".")) return rule.libraries !== true && !rule.libraries.includes(specifier);
    return !rule.ours.some((start) => posix.join(posix.dirname(path), specifier).startsWith(start));
  });
}

if (process.argv[1]?.endsWith("imports.ts")) {
  for (const top of ["generator", "generated", "src"]) {
    for (const file of readdirSync(top, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"))) {
      const path = `${top}/${file.replaceAll("\\", "/")}`;
      for (const specifier of forbiddenImports(path, readFileSync(path, "utf8"))) {
        console.error(`${path} must not import ${specifier}`);
        process.exitCode = 1;
      }
    }
  }
}
