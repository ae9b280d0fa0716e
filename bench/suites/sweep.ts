import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../generator/package-root.js";
import type { SweepResult } from "../../src/index.js";
import { comparison, type Suite, type Timed } from "../harness.js";

const [RUNS, STEPS] = [1000, 80_000];

const STUDY = `kind: study
runs:
  swing(h): { scheme: rk4, problem: pendulum, dt: h, steps: ${STEPS} }
sweep:
  for: { h: "range(1, ${RUNS})/10^5" }
  values: { q: "final(swing(h), q)" }
`;

/** The whole command is timed, with its start and its store. Only the build has threads. */
function timed(workers: number): Timed {
  const cwd = mkdtempSync(join(tmpdir(), "schemewright-bench-"));
  try {
    writeFileSync(join(cwd, "scan.yaml"), STUDY);
    const args = [join(PACKAGE_ROOT, "dist/cli.js"), "sweep", "scan.yaml", "--json", "--workers", String(workers)];
    const start = performance.now();
    const output = execFileSync(process.execPath, args, { cwd, encoding: "utf8", stdio: "pipe" });
    const seconds = (performance.now() - start) / 1000;
    return { seconds, early: (JSON.parse(output) as SweepResult).cases.map(({ values }) => values.q as number) };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export default (async () => [
  comparison(`${RUNS} runs of rk4 on pendulum, ${STEPS} steps, two workers`, timed(2), "one worker", timed(1), 1.7),
]) satisfies Suite;
