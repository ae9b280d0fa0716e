import type { Space, SpaceRequest } from "./space.js";

/** The spaces whose nodes form no product of lines. */
export const SCATTERED_SPACES: Readonly<Record<string, (request: SpaceRequest) => Space>> = {};
