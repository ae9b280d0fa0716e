import { expect, test } from "vitest";
import { FAMILY_NAMES } from "../../generator/families/index.js";
import * as library from "../../src/index.js";
import * as runtime from "../../src/runtime/index.js";
import { schemewright } from "../support/cli.js";
import { folderWith } from "../support/specs.js";

const SAMPLES = "test/release/format-1.yaml";

/** Every path into a value, with the types that are found there. */
function shape(value, path = "", found = new Set()) {
  if (value === undefined) return found;
  if (value === null || typeof value !== "object")
    return found.add(`${path}: ${value === null ? "null" : typeof value}`);
  for (const [key, part] of Object.entries(value))
    shape(
      part,
      Array.isArray(value) ? `${path}[]` : `${path}.${/\.(properties|invariants)$/.test(path) ? "*" : key}`,
      found,
    );
  return found;
}
const lines = (title, items) => [`# ${title}`, ...[...items].sort(), ""].join("\n");

// Programs rely on these lists. A line may be added to them, and none may go.
test("the exports are as promised", async () => {
  const text = lines("schemewright", Object.keys(library)) + lines("schemewright/runtime", Object.keys(runtime));
  await expect(text).toMatchFileSnapshot("exports.txt");
});

test("the commands and their flags are as promised", async () => {
  const commands = schemewright(["--help"])
    .stdout.split("Commands:")[1]
    .match(/(?<=^ {2})(?!help)[a-z-]+/gm);
  const flags = (command) =>
    schemewright([command, "--help"]).stdout.match(/^Usage: .*|(?<=^ {2})--[a-z0-9-]+( [<[]\S+)?/gm);
  await expect(commands.map((command) => lines(command, flags(command))).join("")).toMatchFileSnapshot("flags.txt");
});

test("specs of format 1 open and meet their claims, and the JSON is as promised", async () => {
  const results = {
    audit: await library.audit([SAMPLES]),
    compare: await library.compare(["euler", "heun"]),
    polish: await library.polish("rk4"),
    sweep: await library.sweep(SAMPLES, { store: folderWith(), workers: 1 }),
    auditSpace: await library.auditSpace("differences", "heat"),
    list: await library.list("oscillator"),
    reproduce: await library.reproduce([SAMPLES]),
    run: await library.run("rk4", "oscillator", { until: 1, steps: 4 }),
    "run of a PDE": await library.run("implicit-euler", "heat", { until: 1, steps: 4 }),
    solve: await library.solve(SAMPLES),
  };
  expect([results.audit.ok, results.reproduce.ok]).toEqual([true, true]);
  expect(new Set(results.audit.schemes.map(({ family }) => family))).toEqual(new Set(FAMILY_NAMES));
  await expect(
    Object.entries(results)
      .map(([name, result]) => lines(name, shape(result)))
      .join(""),
  ).toMatchFileSnapshot("json.txt");
});
