export { bandFactor, bandSolve } from "./band.js";
export { realForward, realInverse, transform } from "./fourier.js";
export { requireGrid } from "./grid.js";
export { luFactor, luSolve } from "./lu.js";
export { newtonProgress } from "./newton.js";
export { inlineSin } from "./sine.js";
