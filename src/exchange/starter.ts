import { readdirSync } from "node:fs";
import { join } from "node:path";
import { InputError, suggest } from "../../generator/errors.js";
import { readText } from "../../generator/files.js";
import { PACKAGE_ROOT } from "../../generator/package-root.js";

const FOLDER = join(PACKAGE_ROOT, "src/exchange/starters");

/** Every family of schemes, and `problem`, `pde` and `study`. */
const starterNames = (): string[] => readdirSync(FOLDER).map((file) => file.replace(/\.yaml$/, ""));

/** The text of a commented spec to start from, which passes its own audit. */
export function starterSpec(what: string): string {
  const names = starterNames();
  const name = names.find(
    (known) =>
      known ===
      what
        .toLowerCase()
        .replace(/[\s_–]/g, "-")
        .replace("ö", "o")
        .replace(/^ode$/, "problem"),
  );
  if (!name) throw new InputError(`there is no starter for "${what}"`, suggest(what, names));
  return readText(join(FOLDER, `${name}.yaml`));
}
