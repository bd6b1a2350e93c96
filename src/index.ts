export * from "./certificate/index.js";
export * from "./formats/index.js";
export type { GoalConditions } from "./instance/goal.js";
export type {
  Edge,
  InputOptions,
  Instance,
  InstanceSummary,
  Offer,
  Origin,
  Reading,
  ValueRange,
  VertexRole,
} from "./instance/instance.js";
export type { ProblemName } from "./instance/problem-names.js";
export type { RecordedConditions } from "./instance/recorded-conditions.js";
export type { GroupOutcome, Outcome } from "./instance/spread/outcome.js";
export { type Simulation, simulate } from "./instance/spread/simulate.js";
export type { Incentive, Solution, SolutionInput } from "./instance/spread/solution.js";
export { type Claim, type Verification, verify } from "./instance/spread/verify.js";
export type { Problem, SideConditions } from "./instance/task.js";
export type { Comparison, ConfidenceInterval, Estimate, Mean } from "./instance/uncertainty/estimate.js";
export type { ScenarioOptions, ScenarioTable, UncertaintyOptions } from "./instance/uncertainty/options.js";
export * from "./paper/generate/index.js";
export * from "./paper/hardness/index.js";
export * from "./paper/polynomial/index.js";
export * from "./planning/index.js";
export * from "./report/index.js";
export {
  type ExportedModel,
  type ExportedVariable,
  type ExportOptions,
  exportModel,
  solutionFromVariables,
} from "./solver/milp/export.js";
export type { SolveOptions } from "./solver/portfolio/options.js";
export type { Progress } from "./solver/portfolio/progress.js";
export type {
  InfeasibleResult,
  RESULT_FORMAT,
  SolvedResult,
  SolveResult,
  StopReason,
  UnknownResult,
} from "./solver/portfolio/result.js";
export type { RunRecord } from "./solver/portfolio/run-record.js";
export type { Start } from "./solver/portfolio/starts.js";
export type { SubsolverStatistics } from "./solver/portfolio/statistics.js";
export { InputError, LimitError, NotApplicableError } from "./util/errors.js";
export type { ExactValue } from "./util/rational.js";
