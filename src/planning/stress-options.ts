import type { SideConditions } from "../instance/task.js";
import { UNCERTAINTY_OPTIONS, type UncertaintyOptions, uncertaintyOf } from "../instance/uncertainty/options.js";
import { InputError, quote } from "../util/errors.js";
import type { OptionNames } from "../util/option-names.js";
import type { ExactValue } from "../util/rational.js";
import type { TrialSettings } from "./trials.js";

/**
 * What goes wrong in the trials of `stress`, and how many there are. If the options name nothing uncertain, the
 * scenarios that a result records apply. Substitutes keep `forbid` and `groupSeeds`, which also default to those of a result.
 */
export interface StressOptions extends UncertaintyOptions, Pick<SideConditions, "forbid" | "groupSeeds"> {
  /** The chance that each seed or payment fails. The default is 0.05, or 0 if thresholds vary. */
  readonly dropout?: ExactValue;
  /** How many trials to run. The default is 1,000, or each scenario of a table once if nothing fails. */
  readonly trials?: number;
  /** Seeds the trials. Default 0. */
  readonly seed?: number;
  /** Only vertices active after this round count. The default is the limit that a result records. */
  readonly maxRounds?: number;
  /** Aborting ends the test with the trials so far, of which there is at least one; the promise still resolves. */
  readonly signal?: AbortSignal;
  /** Called after the first trial, and then many times a second. If it throws, or its promise rejects, the test rejects. */
  readonly onProgress?: (progress: StressProgress) => void;
}

/** How far a stress test has come. */
export interface StressProgress {
  /** How many trials are done. */
  readonly trials: number;
  readonly meanActive: number;
  /** For how many seeds or payments the loss is known. Losses are worked out after the last trial. */
  readonly losses: number;
}

export const STRESS_OPTIONS: OptionNames<StressOptions> = {
  ...UNCERTAINTY_OPTIONS,
  forbid: true,
  groupSeeds: true,
  trials: true,
  seed: true,
  maxRounds: true,
  signal: true,
  onProgress: true,
};

const DEFAULT_DROPOUT = "0.05";
const DEFAULT_TRIALS = 1000;

/** Checks the options that do not depend on the network, and fills in their defaults. */
export function stressSettingsOf(options: StressOptions): TrialSettings & { readonly trials: number } {
  const { noise, draw, scenarioTable, seed = 0 } = options;
  const { dropout = (noise ?? draw ?? scenarioTable) === undefined ? DEFAULT_DROPOUT : 0 } = options;
  const uncertainty = uncertaintyOf({ dropout, noise, draw, scenarioTable });
  const { variation } = uncertainty;
  const isListed = variation.kind === "table" && uncertainty.dropout.numerator === 0n;
  const { trials = (isListed && variation.table.rows?.[0]?.thresholds?.length) || DEFAULT_TRIALS } = options;
  if (!Number.isSafeInteger(trials) || trials < 1) {
    throw new InputError(`trials ${quote(String(trials))} is not a whole number from 1 up`);
  }
  if (!Number.isSafeInteger(seed)) throw new InputError(`seed ${quote(String(seed))} is not a whole number`);
  return { trials, seed, ...uncertainty };
}
