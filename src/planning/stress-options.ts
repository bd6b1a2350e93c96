import { InputError, LimitError, quote } from "../util/errors.js";
import type { OptionNames } from "../util/option-names.js";
import { type ExactValue, formatRational, nonNegative, type Rational } from "../util/rational.js";
import type { TrialSettings } from "./trials.js";

/** What goes wrong in the trials of `stress`, and how many there are. */
export interface StressOptions {
  /** The chance that each seed or payment fails. The default is 0.05, or 0 if `noise` is given. */
  readonly dropout?: ExactValue;
  /** Each threshold is multiplied by a factor drawn evenly from [1 − noise, 1 + noise]. Default 0. */
  readonly noise?: ExactValue;
  /** How many trials to run. Default 1,000. */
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
  dropout: true,
  noise: true,
  trials: true,
  seed: true,
  maxRounds: true,
  signal: true,
  onProgress: true,
};

const DEFAULT_DROPOUT = "0.05";
/** The limit on the noise's denominator, since every weight grows by its digits. */
const FINEST_NOISE = 10n ** 30n;

/** Checks the options that do not depend on the network, and fills in their defaults. */
export function stressSettingsOf(options: StressOptions): TrialSettings & { readonly trials: number } {
  const { trials = 1000, seed = 0 } = options;
  if (!Number.isSafeInteger(trials) || trials < 1) {
    throw new InputError(`trials ${quote(String(trials))} is not a whole number from 1 up`);
  }
  if (!Number.isSafeInteger(seed)) throw new InputError(`seed ${quote(String(seed))} is not a whole number`);
  const dropout = share(options.dropout ?? (options.noise === undefined ? DEFAULT_DROPOUT : 0), "dropout");
  const noise = share(options.noise ?? 0, "noise");
  if (noise.denominator > FINEST_NOISE) throw new LimitError("noise has more than 30 decimals; round it");
  return { trials, seed, dropout, noise };
}

function share(value: ExactValue, what: string): Rational {
  const exact = nonNegative(value, what);
  if (exact.numerator <= exact.denominator) return exact;
  throw new InputError(`${what} ${formatRational(exact)} is above 1; give a share, such as 0.05 for 5%`);
}
