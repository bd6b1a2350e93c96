export { type Analysis, analyze, type Bounds, type SpecialCase } from "./analyze.js";
export { type CurveOptions, curve } from "./curve/curve.js";
export type { BaselinePoint, CurvePoint, CurveProgress, CurveResult } from "./curve/curve-result.js";
export type { Quantile, ReachCount } from "./estimates.js";
export { solve } from "./solve.js";
export { stress } from "./stress.js";
export type { StressOptions, StressProgress } from "./stress-options.js";
export type { Chance, Loss, StressResult, Substitute } from "./stress-result.js";
