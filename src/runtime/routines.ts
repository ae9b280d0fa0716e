export { luFactor, luSolve } from "./lu.js";
export { newtonProgress } from "./newton.js";
