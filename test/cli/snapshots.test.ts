import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { folderWith } from "../support/specs.js";

test.each([
  ["rk4", 0.003, 4, [0, 0.249, 0.501, 0.75, 1]],
  ["rk4", 0.3, 1, [0, 1]],
  ["leapfrog", 0.3, 2, [0, 0.5, 1]],
])(
  "%s with dt = %d, which does not fit, is written at the steps nearest to %d intervals",
  async (scheme, dt, samples, times) => {
    const out = join(folderWith({}), "u.csv");
    await run(scheme, "klein-gordon", { until: 1, dt, samples, grid: 8, out });
    const rows = readFileSync(out, "utf8").trim().split("\n").slice(1);
    expect([...new Set(rows.map(Number.parseFloat))]).toEqual(times.map((t) => expect.closeTo(t, 12)));
  },
);

test("an adaptive run that fails leaves an earlier file as it was", async () => {
  const out = join(folderWith({ "old.csv": "kept" }), "old.csv");
  const { ok } = await run("rk4", "klein-gordon", { until: 100, tol: 1e-9, maxSteps: 5, samples: 10, grid: 8, out });
  expect([ok, readFileSync(out, "utf8")]).toEqual([false, "kept"]);
});
