import type { Fraction } from "fraction.js";
import type { Instance } from "../../instance/instance.js";
import type { CurvePoint, CurveResult } from "../../planning/curve/curve-result.js";
import { hasRewards, meanText, rewardText } from "./goal-wording.js";
import { shortText } from "./numbers.js";
import { counted, STOPS, scenarioScope, sentence } from "./wording.js";

export const BASELINE_TITLES = { degree: "by degree", pagerank: "by PageRank", greedy: "greedy" } as const;
export const BASELINE_NAMES = Object.keys(BASELINE_TITLES) as (keyof typeof BASELINE_TITLES)[];

/** A sentence on what it costs to reach half of the reward, and what it costs to reach all. */
export function curveOutcomeText(instance: Instance, result: CurveResult): string {
  const { points, totalReward, conditions, status } = result;
  const last = points.at(-1);
  if (!last) return "No solution";
  const total = shortText(totalReward);
  const verb = hasRewards(instance) ? "reach" : "activate";
  const amount = ({ reward }: CurvePoint): string =>
    `${hasRewards(instance) ? "a reward of " : ""}${curveReward(result, reward)}`;
  const isMost = status === "optimal" || (conditions.groupSeeds ?? conditions.groupCoverage) === undefined;
  const all = last.reward.equals(totalReward)
    ? `${hasRewards(instance) ? "the whole reward of" : "all"} ${total}`
    : `${amount(last)} of ${total}${isMost ? ", which is all that can be" : ""}`;
  const half = points.find(({ reward }) => reward.mul(2n).gte(totalReward));
  const before = half && half !== last ? `, and ${priceText(half, verb)} ${amount(half)}` : "";
  return sentence(
    `${conditions.scenarios === undefined ? "" : "on average, "}${priceText(last, verb)} ${all}${before}`,
  );
}

function priceText({ cost, seeds }: CurvePoint, verb: "reach" | "activate"): string {
  const singular = verb === "reach" ? "reaches" : "activates";
  if (!seeds || !cost.equals(BigInt(seeds.length))) return `a cost of ${shortText(cost)} ${singular}`;
  return `${counted(seeds.length, "seed")} ${seeds.length === 1 ? singular : verb}`;
}

export function curveReward({ conditions }: CurveResult, reward: Fraction): string {
  return rewardText(reward, conditions.scenarios !== undefined);
}

/** The headings and the rows of a curve's table, for a person to read. */
export function curveRows(
  instance: Instance,
  result: CurveResult,
): { headings: string[]; cells: (point: CurvePoint) => string[] } {
  const hasEstimates = result.points[0]?.estimate !== undefined;
  const reach = hasRewards(instance) ? "reward" : "active";
  return {
    headings: [
      "cost",
      ...(hasEstimates ? ["estimate", "planned"] : [reach]),
      "at most",
      ...Object.values(BASELINE_TITLES),
    ],
    cells: (point) => [
      shortText(point.cost),
      ...(point.estimate ? [meanText(point.estimate.meanReward)] : []),
      ...[point.reward, point.rewardBound, ...baselinesAt(result, point)].map((reward) =>
        reward ? curveReward(result, reward) : "",
      ),
    ],
  };
}

export function curveVerdictText({
  status,
  stopReason,
  reason = "",
  points,
  everyStep,
  costBound,
  conditions,
}: CurveResult): string {
  if (status === "infeasible") return `No solution exists. ${sentence(reason)}`;
  if (status === "optimal")
    return `Proved optimal${scenarioScope(conditions)}: no solution ${everyStep ? "at any cost" : "at the cost of a point"} activates more.`;
  const proved = points.filter(({ reward, rewardBound }) => reward.equals(rewardBound)).length;
  const dearest = costBound ? ` The last point's reach costs at least ${shortText(costBound, "down")}.` : "";
  return `Not all is proved${scenarioScope(conditions)}, because ${STOPS[stopReason]}: ${proved} of ${points.length} points meet their bound.${dearest}`;
}

/** The reward that each baseline reaches at a point's cost, if it got that far. */
export function baselinesAt({ baselines }: CurveResult, point: CurvePoint): (Fraction | undefined)[] {
  return BASELINE_NAMES.map((name) => baselines[name].find(({ cost }) => cost.equals(point.cost))?.reward);
}
