// What the report of a plan sets beside it: a substitute for each seed or payment, and what other ways of choosing reach.
import type { Fraction } from "fraction.js";
import type { Instance } from "../instance/instance.js";
import { plannedInstance, pose } from "../instance/pose.js";
import type { RecordedConditions } from "../instance/recorded-conditions.js";
import { payingInFull } from "../instance/spread/assess.js";
import { cascade, type Payments } from "../instance/spread/cascade.js";
import type { Outcome } from "../instance/spread/outcome.js";
import { reachOf } from "../instance/spread/reach.js";
import { replay } from "../instance/spread/simulate.js";
import { type Solution, solutionOf } from "../instance/spread/solution.js";
import { createTask, type Problem, realReward, spendingScale } from "../instance/task.js";
import { scaleTask } from "../solver/subsolver/context.js";
import { toFraction } from "../util/rational.js";
import type { Work } from "../util/work.js";
import { BASELINES, Baseline, type BaselineName } from "./curve/baselines.js";
import { Losses } from "./losses.js";
import { stressSettingsOf } from "./stress-options.js";
import type { StressResult } from "./stress-result.js";
import { Trials } from "./trials.js";

/** Work is counted, not timed, so that a report is the same on any machine. */
const PARAMETERS = {
  /** The arcs and vertices that all losses together may visit, and all substitutes. */
  lossWork: { losses: 5e7, substitutes: 2e7 },
  /** The ticks that each baseline may take. */
  baselineTicks: 4e8,
  /** On more arcs, preparing a baseline would itself take seconds. PageRank cannot pause, and stops sooner. */
  maxArcs: { degree: 1_000_000, greedy: 1_000_000, pagerank: 100_000 },
} as const;

export type LossList = Pick<StressResult, "problem" | "losses" | "lossesComplete" | "substitutesComplete">;

/** Another plan for the same question. With scenarios, `reward` is its mean over them. */
export interface Alternative {
  readonly name: "unaided" | BaselineName;
  readonly cost: Fraction;
  readonly reward: Fraction;
}

/** The losses and substitutes of `stress`, with less work, on the thresholds that the plan's cascade is shown with. */
export function quickLosses(instance: Instance, plan: Solution & Outcome, conditions: RecordedConditions): LossList {
  const planned = plannedInstance(instance, conditions);
  const { maxRounds, forbid, groupSeeds } = conditions;
  const task = createTask(planned, plan.problem, { maxRounds, forbid, groupSeeds });
  const trials = new Trials(planned, [plan], { ...stressSettingsOf({}), deadline: task.deadline });
  const losses = new Losses(trials, plan, task, plan, PARAMETERS.lossWork);
  Array.from(losses.find());
  return {
    problem: plan.problem,
    losses: losses.found,
    lossesComplete: losses.found.length === (plan.seeds ?? plan.incentives).length,
    substitutesComplete: losses.hasTriedAll,
  };
}

/** Doing nothing, and each baseline that finishes within its work and keeps the limits on groups. */
export async function alternatives(
  given: Instance,
  problem: Problem,
  conditions: RecordedConditions,
): Promise<Alternative[]> {
  const { instance, task } = pose(given, problem, conditions);
  const adopted = new Set(task.goal.active);
  // The goal of a single cascade may count the vertices that have a reward, and not add their rewards up.
  const rewardOf = (payments: Payments): Fraction =>
    task.scenarios && task.scenarios.count > 1
      ? realReward(instance, task, reachOf(task, payments, cascade(problem, task.network, payments)).reward)
      : replay(instance, solutionOf(instance, problem, payments), conditions.maxRounds).reward;
  const nothing = payingInFull(task, (v) => adopted.has(v));
  const found: Alternative[] = [{ name: "unaided", cost: toFraction(0n), reward: rewardOf(nothing) }];
  const names = BASELINES.filter((name) => task.network.in.vertex.length <= PARAMETERS.maxArcs[name]);
  if (names.length === 0) return found;
  const scaled = scaleTask(task);
  for (const name of names) {
    const baseline = new Baseline(name, task, scaled);
    const reach = endsWithin(await baseline.prepare(true), PARAMETERS.baselineTicks) && baseline.last();
    if (!reach) continue;
    const cost = toFraction(reach.cost, spendingScale(instance, problem));
    found.push({ name, cost, reward: rewardOf(reach.payments) });
  }
  return found;
}

function endsWithin(work: Work, ticks: number): boolean {
  let left = ticks;
  for (const spent of work) {
    left -= spent;
    if (left < 0) return false;
  }
  return true;
}
