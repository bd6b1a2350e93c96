import type { Fraction } from "fraction.js";
import type { InstanceSummary } from "../../instance/instance.js";
import type { RecordedConditions } from "../../instance/recorded-conditions.js";
import type { Solution } from "../../instance/spread/solution.js";
import type { Problem } from "../../instance/task.js";
import type { Estimate } from "../../instance/uncertainty/estimate.js";
import type { StopReason } from "../../solver/portfolio/result.js";
import type { RunRecord } from "../../solver/portfolio/run-record.js";

/** A replayed solution, which `simulate`, `verify` and `stress` take as it is. */
export type CurvePoint = Solution & {
  readonly cost: Fraction;
  /** How many vertices activate, and their reward. With scenarios, both are means over the planning scenarios. */
  readonly active: number;
  readonly reward: Fraction;
  /** No solution of this cost reaches more reward. */
  readonly rewardBound: Fraction;
  /** `rewardBound` as a number. */
  readonly bound: number;
  /** With drawn scenarios: what the solution reaches on fresh ones. */
  readonly estimate?: Estimate;
  /** No cheaper solution reaches more reward. Absent at the first point, since there is no cheaper one. */
  readonly boundBefore?: number;
};

/** What a baseline activates when it may spend `cost`. */
export interface BaselinePoint {
  readonly cost: Fraction;
  readonly active: number;
  readonly reward: Fraction;
}

/** The result of `curve`. `JSON.stringify` turns it into the curve's JSON. */
export interface CurveResult {
  readonly formatVersion: number;
  readonly problem: Problem;
  /** `optimal`: every point meets its bound, and where there is every step, nothing between two points does better. */
  readonly status: "optimal" | "feasible" | "infeasible";
  readonly stopReason: StopReason;
  /** Why there is no point at all. */
  readonly reason?: string;
  /** Whether the points are all the steps that were found, and not a choice of budgets. */
  readonly everyStep: boolean;
  /** In rising order of cost and of reach, from the required vertices alone to all that can be activated. */
  readonly points: CurvePoint[];
  /** No solution that activates as many as the last point costs less. */
  readonly costBound?: Fraction;
  /** The reward of all vertices. */
  readonly totalReward: Fraction;
  /** What each baseline activates at the costs of the points, and then on to where that baseline ends. */
  readonly baselines: Readonly<Record<"degree" | "pagerank" | "greedy", BaselinePoint[]>>;
  readonly conditions: RecordedConditions;
  readonly instance: InstanceSummary;
  readonly run: RunRecord;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly seconds: number;
}

/** How far a curve has come. */
export interface CurveProgress {
  readonly seconds: number;
  readonly points: number;
  /** How many of the points meet their bound. */
  readonly proved: number;
  /** The cost of the last point. */
  readonly cost: Fraction;
}
