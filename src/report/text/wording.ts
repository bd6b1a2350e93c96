import type { Fraction } from "fraction.js";
import { seedRange } from "../../instance/goal.js";
import type { Instance, InstanceSummary } from "../../instance/instance.js";
import type { RecordedConditions } from "../../instance/recorded-conditions.js";
import type { Simulation } from "../../instance/spread/simulate.js";
import { type Incentive, priceOf } from "../../instance/spread/solution.js";
import type { Problem } from "../../instance/task.js";
import type { ScenarioTable } from "../../instance/uncertainty/options.js";
import type { SolvedResult, SolveResult, StopReason } from "../../solver/portfolio/result.js";
import { percentText } from "../page-data.js";
import { hasRewards, intervalText, meanText, rewardText, shareText } from "./goal-wording.js";
import { gapPercent, shortText } from "./numbers.js";

/** A solution with its cascade, from a solve or from a simulation. */
export type Run = SolvedResult | Simulation;

export const STOPS: Record<StopReason, string> = {
  proved: "the proof was complete",
  gap: "the gap was as small as was asked",
  "time-limit": "the time limit was reached",
  interrupted: "the search was interrupted",
  numerics: "floating point could not settle the rest",
  memory: "memory ran out",
  heuristic: "the method does not try for a proof",
  "solver-error": "a solver failed",
};

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

function vertices(count: number): string {
  return counted(count, "vertex", "vertices");
}

export function nameOf(id: string, label: string | undefined): string {
  return label === undefined || label === "" || label === id ? id : `${id} (${label})`;
}

export function networkText({ vertices: size, edges, directed }: InstanceSummary): string {
  return `${vertices(size)}, ${counted(edges, directed ? "arc" : "edge")}`;
}

/** The amount, and for an offer its price too, which the amount does not tell. */
export function incentiveText(instance: Instance, incentive: Incentive): string {
  const { offer, price } = priceOf(instance, incentive);
  return `${shortText(incentive.amount)}${offer ? ` (offer at ${shortText(price)})` : ""}`;
}

/** What to tell someone who chose seeds in a network with offers. */
export function offersNote(instance: Instance, problem: Problem): string | undefined {
  return problem === "tssw" && instance.network.offers ? "the offers count only under --problem otvw" : undefined;
}

export function lastRound(run: Run): number {
  return Math.max(0, run.rounds.length - 1);
}

/** What the solution does, as a sentence. Under scenarios that is its mean, estimated on fresh ones if they were drawn. */
export function outcomeText(instance: Instance, run: Run): string {
  const { estimate, planningMean, conditions } = "status" in run ? run : ({} as Partial<SolvedResult>);
  if (estimate) {
    const { meanReward, confidenceInterval: interval } = estimate;
    const confidence = `${percentText(interval.level)} confidence: ${intervalText(interval)}`;
    return `${actionText(run)} reaches ${shareText(instance, meanText(meanReward))} on average, by estimate (${confidence}).`;
  }
  if (planningMean) {
    const scenarios = counted(conditions?.scenarios ?? 0, "scenario");
    return `${actionText(run)} reaches ${shareText(instance, rewardText(planningMean, true))} on average over the ${scenarios}.`;
  }
  const total = run.instance.vertices;
  const reach = run.active === total && total > 1 ? `all ${total}` : `${run.active} of ${total}`;
  const speed = run.active === 0 ? "" : lastRound(run) === 0 ? " at once" : ` in ${counted(lastRound(run), "round")}`;
  const reward = hasRewards(instance) ? `, for ${shareText(instance, shortText(run.reward))}` : "";
  return `${actionText(run)} activates ${reach}${speed}${reward}.`;
}

function actionText(run: Run): string {
  const cost = shortText(run.cost);
  if (run.problem === "otvw") {
    const amounts = run.incentives.reduce((total, { amount }) => total.add(amount), run.cost.mul(0n));
    const paying = `Paying ${vertices(run.incentives.length)} a total of ${shortText(amounts)}`;
    return amounts.equals(run.cost) ? paying : `${paying}, at a cost of ${cost},`;
  }
  const seeding = `Seeding ${vertices(run.seeds.length)}`;
  return run.cost.equals(BigInt(run.seeds.length)) ? seeding : `${seeding} at a cost of ${cost}`;
}

/** What is proved, in plain words. */
export function verdictText(instance: Instance, result: SolveResult): string {
  const scope = scenarioScope(result.conditions);
  if (result.status === "infeasible") return `No solution exists${scope}. ${sentence(result.reason)}`;
  const limit = boundText(instance, result.bound, result.conditions);
  const stop = STOPS[result.stopReason];
  if (result.status === "unknown") return `No solution was found, because ${stop}. One may exist, but ${limit}.`;
  const { upperBound } = result.estimate ?? {};
  const truth =
    upperBound === undefined ? "" : ` With the same confidence, no plan's true mean is above ${meanText(upperBound)}.`;
  if (result.status === "optimal") return `Proved optimal${scope}: ${limit}.${truth}`;
  const gap = gapPercent(result.objective, result.bound);
  return `Not proved optimal${scope}, because ${stop}. The gap is ${gap}%: ${limit}.${truth}`;
}

/** What a proof is about, where there are scenarios. */
export function scenarioScope({ scenarios }: RecordedConditions): string {
  return scenarios === undefined ? "" : ` for the ${counted(scenarios, "planning scenario")}`;
}

/** A bound is rounded away from the solutions. */
export function boundNumber(bound: Fraction, { budget, scenarios }: RecordedConditions): string {
  if (budget === undefined) return shortText(bound, "down");
  // Few of the digits of a mean say anything.
  return shortText(bound, "up", scenarios === undefined ? undefined : 8);
}

export function boundText(instance: Instance, bound: Fraction, conditions: RecordedConditions): string {
  const [limit, there] = [boundNumber(bound, conditions), conditions.scenarios === undefined ? "" : " there"];
  if (conditions.budget === undefined) return `no solution costs less than ${limit}${there}`;
  const reaches = hasRewards(instance) ? "reaches a reward of" : "activates";
  return `no solution within the budget ${reaches} more than ${limit}${there && " on average there"}`;
}

export function sentence(text: string): string {
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}${text.endsWith(".") ? "" : "."}`;
}

/** The side conditions as a phrase, empty if there are none. */
export function conditionsText(conditions: RecordedConditions): string {
  const { maxRounds, coverage, budget, require, forbid, margin, groupSeeds, groupCoverage } = conditions;
  const { dropout, noise, draw, scenarioTable } = conditions;
  const phrases = [
    maxRounds !== undefined && `at most ${counted(maxRounds, "round")}`,
    coverage && `coverage ${shortText(coverage)}`,
    budget && `budget ${shortText(budget)}`,
    require?.length && `${require.length} required`,
    forbid?.length && `${forbid.length} forbidden`,
    margin && `thresholds raised by a margin of ${shortText(margin)}`,
    groupSeeds !== undefined && `${seatsText(groupSeeds)} chosen in each group`,
    groupCoverage && `coverage ${shortText(groupCoverage)} in each group`,
    dropout?.n && `dropout ${shortText(dropout)}`,
    noise?.n && `noise ${shortText(noise)}`,
    draw !== undefined && drawText(draw),
    scenarioTable && tableText(scenarioTable),
  ];
  return phrases.filter(Boolean).join(", ");
}

function seatsText(groupSeeds: string): string {
  const [min, max] = seedRange(groupSeeds);
  return min === max
    ? `${min}`
    : max === Infinity
      ? `at least ${min}`
      : min === 0
        ? `at most ${max}`
        : `${min} to ${max}`;
}

export function drawText(draw: string): string {
  const [kind, list] = draw.split(":");
  const values = list?.split(",").map((value) => value.trim());
  if (!values) return "thresholds drawn evenly up to the incoming weight";
  if (kind === "choice") return `thresholds drawn from (${values.join(", ")})`;
  if (kind === "uniform") return `thresholds drawn evenly from ${values[0]} to ${values[1]}`;
  return `thresholds drawn around ${values[0]} with a standard deviation of ${values[1]}`;
}

export function tableText(table: ScenarioTable | string): string {
  return `thresholds from ${typeof table === "string" ? table : (table.name ?? "a table")}`;
}
