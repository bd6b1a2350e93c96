import type { Fraction } from "fraction.js";
import type { Instance, InstanceSummary } from "../../instance/instance.js";
import type { RecordedConditions } from "../../instance/recorded-conditions.js";
import type { Problem } from "../../instance/task.js";
import type { StressResult } from "../../planning/stress-result.js";
import { percentText } from "../page-data.js";
import { hasRewards, meanText, shareText } from "./goal-wording.js";
import { shortText } from "./numbers.js";
import { counted, drawText, tableText } from "./wording.js";

export function paymentNoun(problem: Problem): string {
  return problem === "tssw" ? "seed" : "payment";
}

/** What goes wrong in a trial, as the start of a sentence. */
export function disturbanceText(problem: Problem, { dropout, noise, draw, scenarioTable }: RecordedConditions): string {
  const percent = (share: Fraction): string => `${shortText(share.mul(100n))}%`;
  const phrases = [
    dropout?.n && `each ${paymentNoun(problem)} fails with chance ${percent(dropout)}`,
    noise !== undefined && noise.n > 0n && `thresholds are off by up to ${percent(noise)}`,
    draw !== undefined && drawText(draw).replace("drawn", "are drawn"),
    scenarioTable && tableText(scenarioTable).replace("from", "are taken from"),
  ];
  return `If ${phrases.filter(Boolean).join(" and ") || "nothing goes wrong"}`;
}

export function reachText(meanActive: number, { vertices }: InstanceSummary): string {
  const share = vertices > 0 ? ` (${percentText(meanActive / vertices)})` : "";
  return `an estimated ${meanActive.toFixed(1)} of ${vertices}${share} activate on average`;
}

export function stressOutcomeText(instance: Instance, result: StressResult): string {
  const reward = hasRewards(instance) ? `, for ${shareText(instance, meanText(result.meanReward))}` : "";
  return `${disturbanceText(result.problem, result)}, ${reachText(result.meanActive, result.instance)}${reward}.`;
}

/** What the estimates rest on, and what to compare them with. */
export function stressVerdictText(result: StressResult): string {
  const { plannedActive, histogram, trials, problem } = result;
  const asPlanned = histogram.reduce((total, bin) => total + (bin.active >= plannedActive ? bin.trials : 0), 0);
  const plan = counted((result.seeds ?? result.incentives).length, paymentNoun(problem));
  const cut = result.stopReason === "interrupted" ? " The test was interrupted." : "";
  return `The plan of ${plan} activates ${plannedActive}, and ${asPlanned} of ${counted(trials, "trial")} reached that.${cut}`;
}

/** What the list of losses leaves out, if anything. */
export function partialLossesText({
  lossesComplete,
  substitutesComplete,
  losses,
  problem,
}: StressResult): string | undefined {
  if (!lossesComplete)
    return `the list of losses is partial: it covers ${counted(losses.length, paymentNoun(problem))}`;
  return substitutesComplete ? undefined : "each substitute is the best of the vertices that there was time to try";
}

export function quantileName(share: number): string {
  return { 0: "worst", 0.5: "median", 1: "best" }[share] ?? percentText(share);
}
