import type { Space, SpaceRequest } from "./space.js";
import { spectralElements } from "./spectral-elements.js";

/** The spaces that are built on the intervals of a grid. */
export const MESH_SPACES: Readonly<Record<string, (request: SpaceRequest) => Space>> = {
  "spectral-elements": spectralElements,
};
