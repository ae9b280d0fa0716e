import { extname } from "node:path";
import { InputError } from "../../generator/errors.js";
import { writeFiles } from "../../generator/files.js";
import type { Sample } from "../runtime/course.js";
import { pointsOf } from "../runtime/grid.js";
import { heatMap } from "./png.js";
import { npyHeader, TableFile } from "./table-file.js";

/** How the state of a PDE is laid out: block after block, each with the last axis running fastest. */
export interface Layout {
  readonly blocks: readonly string[];
  readonly axes: readonly string[];
  readonly counts: readonly number[];
  /** Each coordinate at every node. */
  readonly coordinates: readonly Float64Array[];
}

const ENDINGS = [".npy", ".csv", ".png"];

/** A picture needs a regular grid. */
export function checkSnapshotFile(path: string, isRegular: boolean): void {
  const endings = ENDINGS.filter((ending) => isRegular || ending !== ".png");
  if (!endings.includes(extname(path).toLowerCase()))
    throw new InputError(`cannot write ${path}`, `end its name in ${endings.join(", ")}`);
}

/** The first variable, or its modulus: over x and time in one dimension, and else over x and y at the middle z. */
export function pictures({ blocks, counts }: Layout, snapshots: readonly Sample[]): Buffer[] {
  const points = pointsOf(counts);
  const value = (y: Float64Array, node: number) =>
    blocks[0].endsWith(".re") ? Math.hypot(y[node], y[points + node]) : y[node];
  const [width, height, depth = 1] = counts;
  if (counts.length === 1) return [heatMap(width, snapshots.length, (column, row) => value(snapshots[row].y, column))];
  return snapshots.map(({ y }) =>
    heatMap(width, height, (column, row) => value(y, (column * height + row) * depth + (depth >> 1))),
  );
}

export function writeSnapshots(path: string, layout: Layout, snapshots: readonly Sample[]): void {
  const { blocks, axes, counts, coordinates } = layout;
  const ending = extname(path);
  if (ending.toLowerCase() === ".npy") {
    const header = npyHeader([snapshots.length, blocks.length, ...counts]);
    writeFiles(new Map([[path, Buffer.concat([header, ...snapshots.map(({ y }) => Buffer.from(y.buffer))])]]));
  } else if (ending.toLowerCase() === ".png") {
    const images = pictures(layout, snapshots);
    const numbered = (k: number) => `${path.slice(0, -ending.length)}-${String(k).padStart(4, "0")}${ending}`;
    writeFiles(new Map(images.map((image, k) => [images.length > 1 ? numbered(k) : path, image])));
  } else {
    const [file, points] = [new TableFile(path, ["t", ...axes, ...blocks]), coordinates[0].length];
    try {
      for (const { t, y } of snapshots) {
        for (let node = 0; node < points; node++) {
          file.row([t, ...coordinates.map((x) => x[node]), ...blocks.map((_, block) => y[block * points + node])]);
        }
      }
      file.finish();
    } finally {
      file.close();
    }
  }
}
