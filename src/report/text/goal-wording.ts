// Rewards, groups and means over scenarios, in words.
import type { Fraction } from "fraction.js";
import type { Instance } from "../../instance/instance.js";
import { type GroupOutcome, totalReward } from "../../instance/spread/outcome.js";
import type { Comparison, ConfidenceInterval } from "../../instance/uncertainty/estimate.js";
import { shortText, toNumber } from "./numbers.js";

export const COMPARISON_TITLES: Record<Comparison["name"], string> = {
  unaided: "doing nothing",
  nominal: "the plan for the median thresholds",
  degree: "by degree",
  pagerank: "by PageRank",
  greedy: "greedy",
};

export function hasRewards({ population }: Instance): boolean {
  return population.reward !== undefined;
}

/** A mean to one decimal, or to three significant digits if that is finer. */
export function meanText(mean: number): string {
  return mean >= 10 || mean === 0 ? mean.toFixed(1) : mean.toPrecision(3);
}

/** A reward, or with scenarios its mean over them, which is seldom a short fraction. */
export function rewardText(reward: Fraction, isMean: boolean): string {
  return isMean && reward.d !== 1n ? meanText(toNumber(reward)) : shortText(reward);
}

/** Such as "12 of 34", or "a reward of 12 of 80". */
export function shareText(instance: Instance, amount: string): string {
  return `${hasRewards(instance) ? "a reward of " : ""}${amount} of ${shortText(totalReward(instance))}`;
}

/** A confidence interval, rounded outwards. */
export function intervalText({ low, high }: ConfidenceInterval): string {
  const scale = high >= 10 ? 10 : 100;
  const text = (value: number): string => (value / scale).toFixed(Math.log10(scale));
  return `${text(Math.floor(scale * low))} to ${text(Math.ceil(scale * high))}`;
}

export function groupText(instance: Instance, { name, paid, active, vertices, reward }: GroupOutcome): string {
  return `${name}: ${paid} chosen and ${active} of ${vertices} active${hasRewards(instance) ? ` for ${shortText(reward)}` : ""}`;
}
