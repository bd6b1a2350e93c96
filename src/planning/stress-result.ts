import type { Fraction } from "fraction.js";
import type { InstanceSummary } from "../instance/instance.js";
import type { RecordedConditions } from "../instance/recorded-conditions.js";
import type { Solution } from "../instance/spread/solution.js";
import type { ConfidenceInterval } from "../instance/uncertainty/estimate.js";
import type { RunRecord } from "../solver/portfolio/run-record.js";
import type { OptionWarnings } from "../util/option-names.js";
import type { Quantile, ReachCount } from "./estimates.js";

/** The share of the trials in which a vertex activated. */
export interface Chance {
  readonly id: string;
  readonly chance: number;
}

/** How many fewer vertices activate if the seed or payment of `id` alone fails, on the network's own thresholds. */
export interface Loss {
  readonly id: string;
  readonly lost: number;
  readonly lostReward: Fraction;
  /** Absent if no vertex may stand in. */
  readonly substitute?: Substitute;
}

/** The vertex that best stands in for a seed or payment, at no greater cost and within the conditions. */
export interface Substitute {
  readonly id: string;
  /** In OTVW, its incentive. */
  readonly amount?: Fraction;
  /** What the plan then reaches. */
  readonly active: number;
  readonly reward: Fraction;
}

/** `JSON.stringify` turns this into the JSON of `stress`. The figures that come from the trials are estimates. */
export type StressResult = Solution &
  OptionWarnings & {
    readonly formatVersion: number;
    readonly stopReason: "finished" | "interrupted";
    readonly dropout: Fraction;
    readonly noise: Fraction;
    readonly draw?: string;
    readonly scenarioTable?: RecordedConditions["scenarioTable"];
    readonly seed: number;
    /** The last round that counted, if there was one. */
    readonly conditions: { readonly maxRounds?: number };
    /** How many trials were run. */
    readonly trials: number;
    /** How many vertices activate when nothing goes wrong and each threshold is at its median. Exact. */
    readonly plannedActive: number;
    readonly plannedReward: Fraction;
    /** The reward that is reached then with no spending. */
    readonly unaided: Fraction;
    readonly meanActive: number;
    readonly meanReward: number;
    /** The confidence interval of `meanActive`. */
    readonly confidenceInterval: ConfidenceInterval;
    /** The confidence interval of `meanReward`. */
    readonly rewardInterval: ConfidenceInterval;
    readonly quantiles: Quantile[];
    /** Each reach that occurred, in rising order. */
    readonly histogram: ReachCount[];
    /** Each vertex's chance to activate, in the order of `instance.ids`. */
    readonly chances: Chance[];
    /** The exact loss for each seed or payment, largest first. */
    readonly losses: Loss[];
    /** Whether every loss is listed. An interruption or the limit on the work leaves some out. */
    readonly lossesComplete: boolean;
    /** Whether every vertex was tried as a substitute. Otherwise each substitute is the best of those that were. */
    readonly substitutesComplete: boolean;
    /** What the solution costs if nothing fails. */
    readonly cost: Fraction;
    readonly instance: InstanceSummary;
    readonly run: RunRecord;
  };
