import type { Fraction } from "fraction.js";
import type { Instance, InstanceSummary } from "../../instance/instance.js";
import type { RecordedConditions } from "../../instance/recorded-conditions.js";
import type { Outcome } from "../../instance/spread/outcome.js";
import type { Solution } from "../../instance/spread/solution.js";
import type { Problem } from "../../instance/task.js";
import type { Estimate } from "../../instance/uncertainty/estimate.js";
import { isUncertain } from "../../instance/uncertainty/options.js";
import type { Progress } from "./progress.js";
import type { RunRecord } from "./run-record.js";
import type { SubsolverStatistics } from "./statistics.js";

/** The version of the result JSON. */
export const RESULT_FORMAT = 1;
/** @internal The version of a result with a margin, which a reader of version 1 would verify without it. */
export const MARGIN_FORMAT = 2;
/** @internal The version of a result with rewards, active vertices, limits on groups or scenarios. */
export const GOAL_FORMAT = 3;

/** @internal The oldest version that a reader would not misread. */
export function formatOf({ population }: Instance, conditions: RecordedConditions): number {
  const { groupSeeds, groupCoverage, margin } = conditions;
  const hasGoal = population.reward || population.active.length > 0 || (groupSeeds ?? groupCoverage) !== undefined;
  return hasGoal || isUncertain(conditions) ? GOAL_FORMAT : margin ? MARGIN_FORMAT : RESULT_FORMAT;
}

/** Why a solve ended. `solver-error` is a backend that crashed; `warnings` has its message. */
export type StopReason =
  "proved" | "gap" | "time-limit" | "interrupted" | "numerics" | "memory" | "heuristic" | "solver-error";

interface Common {
  readonly formatVersion: number;
  readonly problem: Problem;
  readonly stopReason: StopReason;
  /** What produced the answer, for people to read. */
  readonly method: string;
  readonly conditions: RecordedConditions;
  readonly instance: InstanceSummary;
  readonly run: RunRecord;
  /** With the option `certificate`: the bound that it proves, which may be weaker than `bound`. */
  readonly certifiedBound?: Fraction;
  /** What was decided while reading the instance and the starts, and what a certificate leaves out. */
  readonly notes: readonly string[];
  /** Options that were ignored, methods that failed and bounds that were discarded. The solution and the bound hold all the same. */
  readonly warnings: readonly string[];
  /** Value and bound as they improved, thinned to a few hundred points. */
  readonly history: readonly Progress[];
  /** What each subsolver took and gave, by falling time. Empty if the solve needed no thread. */
  readonly statistics: readonly SubsolverStatistics[];
  readonly seconds: number;
}

interface WithoutSolution {
  readonly objective?: undefined;
  readonly seeds?: undefined;
  readonly incentives?: undefined;
  readonly rounds?: undefined;
}

/** A result with a solution that was replayed exactly. `optimal` means that `bound` equals `objective`. With scenarios, both speak of the planning scenarios alone. */
export type SolvedResult<Kind extends Problem = Problem> = Common &
  Extract<Solution, { readonly problem: Kind }> &
  Outcome & {
    readonly status: "optimal" | "feasible";
    /** The cost, or under a budget the reward reached. With scenarios, that is the mean over the planning scenarios. */
    readonly objective: Fraction;
    /** A proved lower bound, or under a budget an upper bound. */
    readonly bound: Fraction;
    readonly cost: Fraction;
    /** With scenarios: the exact mean reward over the planning scenarios. `active` and `reward` are for the median thresholds. */
    readonly planningMean?: Fraction;
    /** With drawn scenarios: what the plan reaches on fresh ones. */
    readonly estimate?: Estimate;
    /** With the option `solutions`: optimal seed sets, none with a seed to spare, and whether that is all of them. */
    readonly solutions?: string[][];
    readonly solutionsComplete?: boolean;
    /** If `solutions` is complete: the vertices that are in every set, and those that are in at least one. */
    readonly inEvery?: string[];
    readonly inSome?: string[];
    /** The labels of the seeded or paid vertices that have one. */
    readonly labels?: { readonly id: string; readonly label: string }[];
    /** With the degenerate approximation: the objective is at most this many times the optimum. */
    readonly guarantee?: Fraction;
  };

/** It is proved that no solution meets the conditions. */
export interface InfeasibleResult extends Common, WithoutSolution {
  readonly status: "infeasible";
  readonly bound?: undefined;
  /** Why no solution exists, as a sentence. */
  readonly reason: string;
  /** The vertices that stay inactive even when every vertex that may be paid is paid in full. */
  readonly unreachable: string[];
}

/** The solve ended before it found a solution or proved that there is none. */
export interface UnknownResult extends Common, WithoutSolution {
  readonly status: "unknown";
  readonly bound: Fraction;
}

/** `JSON.stringify` turns a result into the result JSON. */
export type SolveResult<Kind extends Problem = Problem> = SolvedResult<Kind> | InfeasibleResult | UnknownResult;
