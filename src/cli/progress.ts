import { status, warn } from "./output.js";

const [QUIET_SECONDS, LOG_SECONDS] = [1, 10];

/** Shows the share done and the time left, once work has gone on for a second: in one line on a terminal, else now and then. */
export function progressMeter(label: string): (share: number) => void {
  const start = performance.now();
  let logged = 0;
  return (share) => {
    const seconds = (performance.now() - start) / 1000;
    if (seconds < QUIET_SECONDS || !(share > 0)) return;
    const text = `${label}: ${Math.floor(100 * share)}%, ${Math.ceil((seconds * (1 - share)) / share)} s left`;
    status(share < 1 ? text : "");
    if (process.stderr.isTTY || share >= 1 || seconds < logged + LOG_SECONDS) return;
    logged = seconds;
    warn(text);
  };
}
