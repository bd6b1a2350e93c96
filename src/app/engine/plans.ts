// What the page's list says about a plan, and the plans that are taken from a curve or from a list of ties.
import type { Instance } from "../../instance/instance.js";
import { plannedInstance } from "../../instance/pose.js";
import type { RecordedConditions } from "../../instance/recorded-conditions.js";
import type { Outcome } from "../../instance/spread/outcome.js";
import { simulate } from "../../instance/spread/simulate.js";
import type { Solution, SolutionInput } from "../../instance/spread/solution.js";
import type { CurvePoint, CurveResult } from "../../planning/curve/curve-result.js";
import { collapses } from "../../planning/dropout-check.js";
import type { StressResult } from "../../planning/stress-result.js";
import { meanText, rewardText, shareText } from "../../report/text/goal-wording.js";
import { exactText, shortText, toNumber } from "../../report/text/numbers.js";
import { disturbanceText } from "../../report/text/stress-wording.js";
import { counted } from "../../report/text/wording.js";
import { formatOf, type SolvedResult } from "../../solver/portfolio/result.js";
import type { PlanFigures, Trial } from "../messages.js";

/** A result with the network that it was made from. */
export interface Held<Result> {
  readonly title: string;
  readonly instance: Instance;
  readonly result: Result;
}

type Replayed = Solution & Outcome & Pick<SolvedResult, "cost">;

function reachOf(
  instance: Instance,
  { estimate, reward }: Pick<CurvePoint, "estimate" | "reward">,
  isMean: boolean,
): string {
  const amount = estimate ? meanText(estimate.meanReward) : rewardText(reward, isMean);
  return `${shareText(instance, amount)}${isMean ? " on average" : ""}`;
}

export function planFigures({ instance, result }: Held<SolvedResult>): PlanFigures {
  const { cost, estimate, planningMean, reward } = result;
  return {
    cost: shortText(cost),
    exactCost: exactText(cost),
    reach: reachOf(instance, { estimate, reward: planningMean ?? reward }, planningMean !== undefined),
    chosen: result.seeds ?? result.incentives.map(({ id }) => id),
  };
}

export function pointTexts({ instance, result: { points, conditions } }: Held<CurveResult>): string[] {
  const isMean = conditions.scenarios !== undefined;
  return points.map((point) => `cost ${shortText(point.cost)}: ${reachOf(instance, point, isMean)}`);
}

/** A plan collapses if it keeps too little of the reach that the list states for it. */
export function trialOf(
  { instance, result }: Held<SolvedResult>,
  tested: RecordedConditions & Pick<StressResult, "meanReward" | "dropout">,
): Trial {
  const planned = result.estimate?.meanReward ?? toNumber(result.planningMean ?? result.reward);
  return {
    reach: shareText(instance, meanText(tested.meanReward)),
    disturbance: disturbanceText(result.problem, tested),
    dropout: exactText(tested.dropout.mul(100n)),
    collapses: collapses(tested.meanReward, planned),
  };
}

export function tiesText({ solutions, solutionsComplete }: SolvedResult): string | undefined {
  const rest = solutionsComplete ? "there is no other" : "there may be more";
  return solutions && `The search found ${counted(solutions.length, "optimal seed set")}, and ${rest}.`;
}

/** The result with another of its optimal seed sets. */
export function tiedPlan({ instance, result }: Held<SolvedResult>, position: number): SolvedResult {
  const { solutions = [], solutionsComplete: _complete, labels: _labels, ...rest } = result;
  return { ...rest, ...replayed(instance, { seeds: solutions[position] }, result.conditions) } as SolvedResult;
}

function replayed(instance: Instance, solution: SolutionInput, conditions: RecordedConditions): Replayed {
  const { maxRounds } = conditions;
  const { inactive: _inactive, ...run } = simulate(plannedInstance(instance, conditions), solution, { maxRounds });
  return run;
}

/** A point as the result of a solve whose budget is the point's cost. The curve's bound holds for that solve. */
export function planAt({ instance, result: curve }: Held<CurveResult>, position: number): SolvedResult {
  const point = curve.points[position];
  const { cost, reward, rewardBound, estimate } = point;
  const conditions = { ...curve.conditions, budget: cost };
  const isProved = reward.equals(rewardBound);
  return {
    formatVersion: formatOf(instance, conditions),
    status: isProved ? "optimal" : "feasible",
    stopReason: isProved ? "proved" : curve.stopReason,
    objective: reward,
    bound: rewardBound,
    ...replayed(instance, point, conditions),
    ...(conditions.scenarios !== undefined && { planningMean: reward }),
    ...(estimate && { estimate }),
    method: "a point of the curve",
    conditions,
    instance: curve.instance,
    run: curve.run,
    notes: curve.notes,
    warnings: curve.warnings,
    history: [],
    statistics: [],
    seconds: curve.seconds,
  };
}
