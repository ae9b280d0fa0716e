/** Skips a test, and says why, if something that it needs is missing. Under CI that is a failure. */
export function need(context, isThere, what) {
  if (isThere) return;
  if (process.env.CI) throw new Error(`CI must have ${what}`);
  console.warn(`skipped "${context.task.name}": it needs ${what}`);
  context.skip();
}
