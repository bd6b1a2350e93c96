export * from "./analyze/index.js";
export * from "./certificate/index.js";
export * from "./formats/index.js";
export * from "./generate/index.js";
export * from "./hardness/index.js";
export type { Edge, Instance, InstanceSummary, Offer, Origin, Reading } from "./instance/instance.js";
export type { Problem, SideConditions } from "./instance/task.js";
export {
  type ExportedModel,
  type ExportedVariable,
  type ExportOptions,
  exportModel,
  solutionFromVariables,
} from "./milp/export.js";
export * from "./planning/index.js";
export * from "./polynomial/index.js";
export * from "./report/index.js";
export type { SolveOptions } from "./solve/options.js";
export type {
  InfeasibleResult,
  Progress,
  RESULT_FORMAT,
  RecordedConditions,
  SolvedResult,
  SolveResult,
  StopReason,
  UnknownResult,
} from "./solve/result.js";
export { solve } from "./solve/solve.js";
export { type Simulation, simulate } from "./spread/simulate.js";
export type { Incentive, Solution, SolutionInput } from "./spread/solution.js";
export { type Claim, type Verification, verify } from "./spread/verify.js";
export { InputError, LimitError, NotApplicableError } from "./util/errors.js";
export type { ExactValue } from "./util/rational.js";
