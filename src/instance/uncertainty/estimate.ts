import type { Fraction } from "fraction.js";

/** A range that holds the true mean in about a share `level` of all samples. */
export interface ConfidenceInterval {
  readonly level: number;
  readonly low: number;
  readonly high: number;
}

/** What a plan reaches on average, estimated from random trials. */
export interface Mean {
  readonly meanActive: number;
  readonly meanReward: number;
  /** The confidence interval of `meanReward`. */
  readonly confidenceInterval: ConfidenceInterval;
}

/** Another plan, on the same trials. */
export interface Comparison extends Mean {
  /** `unaided` spends nothing, `nominal` is planned for the median thresholds, and the others are the baselines of `curve`. */
  readonly name: "unaided" | "nominal" | "degree" | "pagerank" | "greedy";
  readonly cost: Fraction;
}

/** What a plan reaches on fresh scenarios, which had no part in choosing it. */
export interface Estimate extends Mean {
  readonly trials: number;
  /** At the interval's level of confidence, no plan within the budget and the conditions has a higher true mean reward. */
  readonly upperBound?: number;
  /** A baseline that there was no time to finish is left out. The points of a curve have no comparisons. */
  readonly comparisons?: Comparison[];
}
