export type { Evidence } from "../generator/conditions/decide.js";
export { InputError, type Location } from "../generator/errors.js";
export { type GenerateOptions, type GenerateResult, generate } from "../generator/generate.js";
export { type AuditOptions, audit } from "./audit/audit.js";
export type { AuditResult, Property, PropertyValue, SchemeAudit } from "./audit/result.js";
export { auditSpace, type SpaceAudit } from "./audit/space.js";
export { type CompileOptions, compile } from "./compile.js";
export { type Listing, list } from "./list.js";
export { type RunOptions, type RunResult, run } from "./run/run.js";
export {
  createStepper,
  type IntegrateOptions,
  IntegrationError,
  integrate,
  type Kernel,
  OptionError,
  type Solution,
} from "./runtime/index.js";
export { type SolveOptions, type SolveResult, type SolveValue, solve } from "./solvers/solve.js";
export { withSpace } from "./spaces/index.js";
export { type ReproduceOptions, reproduce } from "./studies/reproduce.js";
export type { ReproduceResult, StudyClaim, StudyResult, StudyRow } from "./studies/result.js";
