import type { Fraction } from "fraction.js";
import type { Instance } from "../instance/instance.js";
import type { Solution } from "../instance/spread/solution.js";
import { toFraction } from "../util/rational.js";
import { stressSettingsOf } from "./stress-options.js";
import { Trials } from "./trials.js";

const PARAMETERS = {
  /**
   * The arcs and vertices that all trials together may visit. Counting work, not time, gives the same figure on every
   * run.
   */
  work: 2e7,
  leastTrials: 10,
  /** A solution collapses if on average it keeps less than this share of its reach. */
  collapseBelow: 0.8,
};

export interface DropoutCheck {
  readonly dropout: Fraction;
  readonly trials: number;
  readonly meanActive: number;
  readonly meanReward: number;
  readonly collapses: boolean;
}

export function collapses(meanReward: number, plannedReward: number): boolean {
  return meanReward < PARAMETERS.collapseBelow * plannedReward;
}

/** The first trials of `stress` with its default options: as many as a fixed amount of work allows. */
export function dropoutCheck(instance: Instance, solution: Solution, deadline: number | undefined): DropoutCheck {
  const settings = stressSettingsOf({});
  const { size, out } = instance.network;
  const affordable = Math.floor(PARAMETERS.work / (size + out.vertex.length));
  const count = Math.max(PARAMETERS.leastTrials, Math.min(settings.trials, affordable));
  const trials = new Trials(instance, [solution], { ...settings, deadline });
  while (trials.count < count) trials.runOne();
  const [tally] = trials.tallies;
  const { meanActive, meanReward } = trials.meanOf(tally);
  return {
    dropout: toFraction(settings.dropout.numerator, settings.dropout.denominator),
    trials: count,
    meanActive,
    meanReward,
    collapses: collapses(meanReward, trials.plannedReward(tally)),
  };
}
