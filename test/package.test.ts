import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import manifest from "../package.json";
import { folderWith } from "./support/specs.js";

test("the packed files alone generate, audit and run a user's spec, whose kernel compiles in the user's project", () => {
  const folder = folderWith({
    "package.json": '{"type": "module"}',
    "schemes/mine.yaml": "family: runge-kutta\nA: [[1/2]]\nb: [1]\nclaims: {order: 2, symplectic: true}",
    "main.ts": `import { integrate } from "schemewright/runtime";
      import { mine } from "./generated/mine.js";
      const f = (_: number, y: Float64Array, out: Float64Array) => out.set(y);
      console.log(integrate(mine, { f, y0: [1], until: 1, steps: 1 }).y[0]);`,
  });
  const run = (command, args, cwd = folder) => execFileSync(command, args, { cwd, encoding: "utf8" });
  // Packing runs `prepare`, which would rebuild under the other tests, so it packs a copy that has no scripts.
  const copy = folderWith({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
  for (const path of manifest.files) cpSync(path, join(copy, path), { recursive: true });
  run("npm", ["pack", "--silent"], copy);
  run("tar", ["-xzf", readdirSync(copy).find((file) => file.endsWith(".tgz"))], copy);
  const installed = join(folder, "node_modules/schemewright");
  cpSync(join(copy, "package"), installed, { recursive: true });
  for (const name of Object.keys(manifest.dependencies))
    symlinkSync(resolve("node_modules", name), join(folder, "node_modules", name));

  const cli = (...args) => run(process.execPath, [join(installed, manifest.bin.schemewright), ...args]);
  expect(cli("generate")).toContain("1 written");
  expect(cli("audit")).toContain("2 claims, all met");
  expect(JSON.parse(cli("run", "mine", "oscillator", "--until", "2", "--steps", "1", "--json")).state.p).toBeCloseTo(
    -1,
    14,
  );
  run(resolve("node_modules/.bin/tsc"), ["--strict", "--module", "nodenext", "main.ts"]);
  expect(Number(run(process.execPath, ["main.js"]))).toBeCloseTo(3, 14);
});
