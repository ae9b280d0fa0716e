import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { columns } from "../src/report/columns.js";
import type { Row, Suite } from "./harness.js";

const milliseconds = (seconds: number): string => `${Number((seconds * 1000).toPrecision(3))} ms`;

function cells({ work, peer, ours, theirs, target, note = "" }: Row): string[] {
  if (theirs === undefined) return [work, peer, milliseconds(ours), "skipped: not installed"];
  const ratio = theirs / ours;
  const verdict =
    target === undefined ? "" : `${ratio >= target ? "meets" : "MISSES"} ${Number(target.toPrecision(3))}`;
  return [work, peer, milliseconds(ours), milliseconds(theirs), ratio.toFixed(2), verdict, note];
}

// Arguments choose suites by name.
const wanted = process.argv.slice(2);
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
for (const file of readdirSync(new URL("suites", import.meta.url)).sort()) {
  const name = file.replace(/\.ts$/, "");
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  const suite: Suite = (await import(`./suites/${file}`)).default;
  const header = [name, "peer", "ours", "theirs", "theirs/ours", "target", ""];
  console.log(`\n${columns([header, ...(await suite()).map(cells)]).join("\n")}`);
}
