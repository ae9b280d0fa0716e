export type { Evidence } from "../generator/conditions/decide.js";
export { InputError, type Location } from "../generator/errors.js";
export { type GenerateOptions, type GenerateResult, generate } from "../generator/generate.js";
export { type AuditOptions, audit } from "./audit/audit.js";
export type { AuditResult, Property, PropertyValue, SchemeAudit, Suspect } from "./audit/result.js";
export { auditSpace, type SpaceAudit } from "./audit/space.js";
export { type EnsembleOptions, type EnsembleResult, ensemble } from "./backends/ensemble.js";
export type { BackendName } from "./backends/index.js";
export { type CompareOptions, type CompareResult, compare } from "./compare/compare.js";
export { type CompileOptions, compile } from "./compile.js";
export { type Converted, type ExportOptions, exportScheme } from "./exchange/export.js";
export { type ImportOptions, importScheme } from "./exchange/import.js";
export { auditStepper, type StepperAudit, type StepperAuditOptions } from "./foreign/audit-stepper.js";
export type { StepFunction } from "./foreign/step-function.js";
export { type Listing, list } from "./list.js";
export { type PolishOptions, type PolishResult, polish } from "./repair/polish.js";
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
export type { SweepValue } from "./sweeps/cases.js";
export { type SweepOptions, type SweepResult, sweep } from "./sweeps/sweep.js";
