// What a sample of reaches says about their distribution.
import type { ConfidenceInterval } from "../instance/uncertainty/estimate.js";

/** How many trials had one reach. */
export interface ReachCount {
  readonly active: number;
  readonly trials: number;
}

/** At least this `share` of the trials reached `active` or fewer, and `active` is the least such number. */
export interface Quantile {
  readonly share: number;
  readonly active: number;
}

const PERCENTILES = [0, 5, 25, 50, 75, 95, 100];
const LEVEL = 0.95;
/** The quantile of the normal distribution that gives a two-sided 95% interval. */
const Z = 1.959964;

/** The trials that had each value, in rising order of the values. */
export function histogramOf(trialsByValue: ReadonlyMap<number, number>): ReachCount[] {
  return Array.from(trialsByValue, ([active, trials]) => ({ active, trials })).sort((a, b) => a.active - b.active);
}

/** `histogram` is in rising order of reach, and not empty. */
export function quantilesOf(histogram: readonly ReachCount[]): Quantile[] {
  const total = trialsIn(histogram);
  let [position, passed] = [0, 0];
  return PERCENTILES.map((percent) => {
    while (100 * (passed + histogram[position].trials) < percent * total) passed += histogram[position++].trials;
    return { share: percent / 100, active: histogram[position].active };
  });
}

/**
 * The normal interval for the mean, after adding z²/2 trials at each of the extremes that a trial can reach. For a
 * cascade that is all or nothing, that is the Agresti–Coull interval. It leaves room for a collapse too rare to have
 * been seen, where the plain interval would be a point.
 */
export function meanInterval(
  histogram: readonly ReachCount[],
  extremes: readonly [number, number],
): ConfidenceInterval {
  const [least, most] = extremes;
  const padded = [...histogram, ...extremes.map((active) => ({ active, trials: (Z * Z) / 2 }))];
  const total = trialsIn(padded);
  const meanOf = (value: (active: number) => number): number =>
    padded.reduce((sum, { active, trials }) => sum + trials * value(active), 0) / total;
  const centre = least + meanOf((active) => active - least);
  const radius = Z * Math.sqrt(meanOf((active) => (active - centre) ** 2) / total);
  return { level: LEVEL, low: Math.max(least, centre - radius), high: Math.min(most, centre + radius) };
}

function trialsIn(histogram: readonly ReachCount[]): number {
  return histogram.reduce((total, { trials }) => total + trials, 0);
}

/**
 * With 95% confidence, the mean that a sample is drawn with is at most this, if the sum of its independent draws from 0 to 1
 * is at most `sum`. It is Chernoff's bound on the lower tail, solved for the mean, as in OPIM.
 */
export function upperConfidence(sum: number): number {
  const half = Math.log(1 / (1 - LEVEL)) / 2;
  return (Math.sqrt(sum + half) + Math.sqrt(half)) ** 2;
}
