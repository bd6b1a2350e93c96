import type { Fraction } from "fraction.js";
import type { InstanceSummary } from "../instance/instance.js";
import type { Solution } from "../instance/spread/solution.js";
import type { RunRecord } from "../solver/portfolio/run-record.js";
import type { OptionWarnings } from "../util/option-names.js";
import type { ConfidenceInterval, Quantile, ReachCount } from "./estimates.js";

/** The share of the trials in which a vertex activated. */
export interface Chance {
  readonly id: string;
  readonly chance: number;
}

/** How many fewer vertices activate if the seed or payment of `id` alone fails, on the network's own thresholds. */
export interface Loss {
  readonly id: string;
  readonly lost: number;
}

/** `JSON.stringify` turns this into the JSON of `stress`. The figures that come from the trials are estimates. */
export type StressResult = Solution &
  OptionWarnings & {
    readonly formatVersion: number;
    readonly stopReason: "finished" | "interrupted";
    readonly dropout: Fraction;
    readonly noise: Fraction;
    readonly seed: number;
    /** The last round that counted, if there was one. */
    readonly conditions: { readonly maxRounds?: number };
    /** How many trials were run. */
    readonly trials: number;
    /** How many vertices activate when nothing goes wrong. Exact. */
    readonly plannedActive: number;
    readonly meanActive: number;
    /** The confidence interval of `meanActive`. */
    readonly confidenceInterval: ConfidenceInterval;
    readonly quantiles: Quantile[];
    /** Each reach that occurred, in rising order. */
    readonly histogram: ReachCount[];
    /** Each vertex's chance to activate, in the order of `instance.ids`. */
    readonly chances: Chance[];
    /** The exact loss for each seed or payment, largest first. After an interruption, some or all may be missing. */
    readonly losses: Loss[];
    /** What the solution costs if nothing fails. */
    readonly cost: Fraction;
    readonly instance: InstanceSummary;
    readonly run: RunRecord;
  };
