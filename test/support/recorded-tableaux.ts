import { existsSync, readFileSync } from "node:fs";
import { tableau } from "./specs.js";

const FILE = "../shared/data/tableaux.json";

/** Tableaux from NodePy, DiffEqDevTools.jl and SUNDIALS with independently computed properties, where that file is at hand. */
export const RECORDED = existsSync(FILE) ? JSON.parse(readFileSync(FILE, "utf8")) : [];

export const recordedSpec = ({ name, A, b, c, bhat }) => tableau({ name, A, b, c, bhat });
