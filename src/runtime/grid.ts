import { OptionError } from "./errors.js";

/** Refuses an axis that is too short for a kernel's stencils and boundary rows. Axes count from 0. */
export function requireGrid(axis: number, intervals: number, least: number): void {
  if (intervals < least) {
    throw new OptionError(
      `axis ${axis + 1} of the grid has ${intervals} intervals, but this scheme needs ${least} or more`,
    );
  }
}

/** The points of a grid that has so many along each axis. */
export const pointsOf = (counts: readonly number[]): number => counts.reduce((a, b) => a * b, 1);
