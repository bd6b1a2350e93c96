import type { Fraction } from "fraction.js";
import type { InstanceSummary } from "../../instance/instance.js";
import type { Problem } from "../../instance/task.js";
import type { StressResult } from "../../planning/stress-result.js";
import { percentText } from "../page-data.js";
import { shortText } from "./numbers.js";
import { counted } from "./wording.js";

export function paymentNoun(problem: Problem): string {
  return problem === "tssw" ? "seed" : "payment";
}

/** What goes wrong in a trial, as the start of a sentence. */
export function disturbanceText(problem: Problem, { dropout, noise }: { dropout: Fraction; noise?: Fraction }): string {
  const percent = (share: Fraction): string => `${shortText(share.mul(100n))}%`;
  const phrases = [
    dropout.n > 0n && `each ${paymentNoun(problem)} fails with chance ${percent(dropout)}`,
    noise !== undefined && noise.n > 0n && `thresholds are off by up to ${percent(noise)}`,
  ];
  return `If ${phrases.filter(Boolean).join(" and ") || "nothing goes wrong"}`;
}

export function reachText(meanActive: number, { vertices }: InstanceSummary): string {
  const share = vertices > 0 ? ` (${percentText(meanActive / vertices)})` : "";
  return `an estimated ${meanActive.toFixed(1)} of ${vertices}${share} activate on average`;
}

export function stressOutcomeText(result: StressResult): string {
  return `${disturbanceText(result.problem, result)}, ${reachText(result.meanActive, result.instance)}.`;
}

/** What the estimates rest on, and what to compare them with. */
export function stressVerdictText(result: StressResult): string {
  const { plannedActive, histogram, trials, problem } = result;
  const asPlanned = histogram.reduce((total, bin) => total + (bin.active >= plannedActive ? bin.trials : 0), 0);
  const plan = counted((result.seeds ?? result.incentives).length, paymentNoun(problem));
  const cut = result.stopReason === "interrupted" ? " The test was interrupted." : "";
  return `The plan of ${plan} activates ${plannedActive}, and ${asPlanned} of ${counted(trials, "trial")} reached that.${cut}`;
}

/** The confidence interval of the mean, rounded outwards. */
export function intervalText({ confidenceInterval: { low, high } }: StressResult): string {
  return `${(Math.floor(10 * low) / 10).toFixed(1)} to ${(Math.ceil(10 * high) / 10).toFixed(1)}`;
}

export function quantileName(share: number): string {
  return { 0: "worst", 0.5: "median", 1: "best" }[share] ?? percentText(share);
}
