import type { Fraction } from "fraction.js";
import { withScenarioTable } from "../../formats/scenario-table.js";
import { Instance } from "../../instance/instance.js";
import { pose } from "../../instance/pose.js";
import { isPayable, price } from "../../instance/price.js";
import { problemNamed } from "../../instance/problem-names.js";
import { recordedConditions } from "../../instance/recorded-conditions.js";
import { assess, leastPayments } from "../../instance/spread/assess.js";
import { spending } from "../../instance/spread/cascade.js";
import { totalReward } from "../../instance/spread/outcome.js";
import { timesReached } from "../../instance/spread/reach.js";
import { solutionOf } from "../../instance/spread/solution.js";
import { asking, realReward, type SideConditions, spendingScale, type Task } from "../../instance/task.js";
import type { Estimate } from "../../instance/uncertainty/estimate.js";
import { SCENARIO_OPTIONS, uncertaintyOf } from "../../instance/uncertainty/options.js";
import { now } from "../../platform/threads.js";
import { conflictIn, immediateSolution, mostReached, obstacleTo } from "../../solver/portfolio/feasibility.js";
import { type SolveOptions, settingsOf } from "../../solver/portfolio/options.js";
import { formatOf } from "../../solver/portfolio/result.js";
import { runRecord } from "../../solver/portfolio/run-record.js";
import { Frontier, type Reach } from "../../solver/subsolver/frontier.js";
import { InputError, LimitError } from "../../util/errors.js";
import { type OptionNames, unknownOptionWarnings } from "../../util/option-names.js";
import { approximate, toFraction } from "../../util/rational.js";
import { supervised } from "../../util/supervision.js";
import { FreshTrials } from "../fresh-trials.js";
import type { Baseline } from "./baselines.js";
import type { BaselinePoint, CurvePoint, CurveProgress, CurveResult } from "./curve-result.js";
import { Tracer } from "./tracer.js";

/** The options of `solve` that make sense for a whole curve. The time limit is for all its points together. */
export interface CurveOptions
  extends Pick<SolveOptions, "problem" | "timeLimit" | "threads" | "seed" | "backend" | "signal">,
    Omit<SideConditions, "coverage" | "budget"> {
  /** Called as the points improve. If it throws, or its promise rejects, the curve stops and rejects. */
  readonly onProgress?: (progress: CurveProgress) => void;
}

const CURVE_OPTIONS: OptionNames<CurveOptions> = {
  problem: true,
  timeLimit: true,
  threads: true,
  seed: true,
  backend: true,
  signal: true,
  maxRounds: true,
  require: true,
  forbid: true,
  margin: true,
  groupSeeds: true,
  groupCoverage: true,
  ...SCENARIO_OPTIONS,
  onProgress: true,
};

/** Beyond the curve's last point, a baseline is listed at up to this many more costs. */
const TAIL_POINTS = 8;

const QUESTION_SHARE = 0.15;
/** The fresh trials are planned for this many points. */
const ESTIMATED_POINTS = 30;

/** On a large network, passes over the edges take much of the time. Making the first and the last point measures them. */
const OVERHEAD = {
  /** Beginning and ending the search take about this many times as long as those two points. */
  before: 2,
  after: 1.5,
  /** Up to this many arcs, the search begins however short the time limit. */
  negligibleArcs: 500_000,
} as const;

/**
 * Finds the most reward that each cost reaches, from nothing to everyone, under one time limit. Each point is
 * replayed in exact arithmetic and has a proved bound. Aborting ends it with the points so far.
 */
export async function curve(instance: Instance, options: CurveOptions = {}): Promise<CurveResult> {
  return supervised(options, (own) => curveSupervised(instance, { ...options, ...own }));
}

async function curveSupervised(instance: Instance, options: CurveOptions): Promise<CurveResult> {
  const startedAt = now();
  if (!(instance instanceof Instance)) {
    throw new InputError("curve needs an instance from readInstance, parseInstance, createInstance or fromGraphology");
  }
  const { timeLimit, threads, seed, backend, signal } = options;
  const problem = problemNamed(options.problem ?? "tssw");
  const settings = settingsOf({ timeLimit, threads, seed, backend });
  const asked = { ...(await withScenarioTable(options)), coverage: 0, budget: undefined };
  // Each of a curve's many questions gets only a part of the time, and so fewer scenarios.
  const effort = { ...settings, timeLimit: QUESTION_SHARE * settings.timeLimit };
  const { instance: planned, task, conditions: posed } = pose(instance, problem, asked, effort);
  const conditions = recordedConditions({ ...posed, coverage: undefined });
  const fresh =
    task.scenarios && new FreshTrials(instance, uncertaintyOf(asked), task.deadline, settings, ESTIMATED_POINTS);
  const priceScale = spendingScale(planned, problem);
  const real = (cost: bigint): Fraction => toFraction(cost, priceScale);
  const seconds = (): number => Math.round(now() - startedAt) / 1000;
  const head = {
    formatVersion: formatOf(instance, { ...conditions, margin: undefined }),
    problem,
    totalReward: totalReward(instance),
  };
  const tail = (
    notes: string[],
    warnings: string[],
  ): Pick<CurveResult, "conditions" | "instance" | "run" | "notes" | "warnings" | "seconds"> => ({
    conditions,
    instance: instance.summary(),
    run: runRecord(instance, settings),
    notes: [...instance.notes, ...notes],
    warnings: [...unknownOptionWarnings(options, CURVE_OPTIONS), ...warnings],
    seconds: seconds(),
  });
  const baselines = { degree: [], pagerank: [], greedy: [] };
  const infeasible = (reason: string): CurveResult => {
    const nothing = { everyStep: true, points: [], baselines };
    return { ...head, status: "infeasible", stopReason: "proved", reason, ...nothing, ...tail([], []) };
  };
  const obstacle = obstacleTo(task, { groupNames: instance.population.groups?.names });
  if (obstacle) return infeasible(obstacle.reason);

  const frontier = startingFrontier(task);
  const reward = (units: bigint): Fraction => realReward(instance, task, units);
  const measured = ({ payments, reward: units }: Reach): Pick<CurvePoint, "active" | "reward"> => {
    const count = task.goal.reward
      ? timesReached(task, payments).reduce((sum, times) => sum + times, 0)
      : Number(units);
    return { active: count / (task.scenarios?.count ?? 1), reward: reward(units) };
  };
  const asNumber = (units: bigint): number => approximate(reward(units).n, reward(units).d);
  const described = (
    points: readonly Reach[],
    estimates?: readonly Estimate[],
  ): Pick<CurveResult, "points" | "costBound"> => ({
    points: points.map(
      (point, i): CurvePoint => ({
        cost: real(point.cost),
        ...measured(point),
        rewardBound: reward(frontier.mostReward(point.cost)),
        bound: asNumber(frontier.mostReward(point.cost)),
        ...(i > 0 && { boundBefore: asNumber(frontier.mostReward(point.cost - 1n)) }),
        ...(estimates && { estimate: estimates[i] }),
        ...solutionOf(planned, problem, point.payments),
      }),
    ),
    costBound: real(frontier.leastCost((frontier.points.at(-1) as Reach).reward)),
  });
  const [spent, limitAt] = [now() - startedAt, startedAt + 1000 * settings.timeLimit];
  const isLarge = task.network.out.vertex.length > OVERHEAD.negligibleArcs;
  if (isLarge && frontier.points.length > 0 && now() + (OVERHEAD.before + OVERHEAD.after) * spent > limitAt) {
    const note = "the time limit is too short for a network of this size, so the curve has only its two ends";
    const ends = { everyStep: false, ...described(frontier.points), baselines };
    return { ...head, status: "feasible", stopReason: "time-limit", ...ends, ...tail([note], []) };
  }

  const isProved = (point: Reach): boolean => point.reward === frontier.mostReward(point.cost);
  const onProgress = (): void => {
    const { points } = tracer;
    const cost = real(points.at(-1)?.cost ?? 0n);
    options.onProgress?.({ seconds: seconds(), points: points.length, proved: points.filter(isProved).length, cost });
  };
  const endsAt = limitAt - OVERHEAD.after * spent - 1000 * (fresh?.seconds ?? 0);
  const tracer = new Tracer(task, frontier, priceScale, { settings, endsAt, signal, onProgress });
  const stopReason = await tracer.trace().finally(() => tracer.inquiry.close());

  if (frontier.most < 0n) return infeasible(conflictIn(task));
  if (tracer.points.length === 0) {
    throw new LimitError(
      "no plan that meets the limits on groups was found in time; give more time, or loosen the limits",
    );
  }
  const solutions = tracer.points.map(({ payments }) => solutionOf(planned, problem, payments));
  const estimates = fresh?.isNeeded ? await fresh.run(solutions, signal, limitAt) : undefined;
  const [degree, pagerank, greedy] = tracer.baselines.map((baseline) =>
    costsOf(baseline, tracer.points).flatMap((cost): BaselinePoint[] => {
      // Where the scaled reward is the exact count, a replay would tell nothing new.
      const count = baseline.countsExactly ? baseline.scaledRewardWithin(cost) : undefined;
      const reach = count === undefined ? baseline.within(cost) : { cost, reward: BigInt(count), payments: [] };
      return reach ? [{ cost: real(cost), ...measured(reach) }] : [];
    }),
  );
  const cutShort = tracer.baselines.filter(({ isComplete }) => !isComplete).map(({ name }) => name);
  return {
    ...head,
    status: tracer.isProved ? "optimal" : "feasible",
    stopReason: tracer.isProved ? "proved" : stopReason,
    everyStep: tracer.hasEveryStep,
    ...described(tracer.points, estimates),
    baselines: { degree, pagerank, greedy },
    ...tail(
      cutShort.map((name) => `the ${name} baseline ends early, because there was no time to finish it`),
      [...tracer.inquiry.warnings, ...(frontier.hasRefuted ? ["a solution refuted a bound, which was ignored"] : [])],
    ),
  };
}

/** A frontier with the first point and the last, as far as those take no search. */
function startingFrontier(task: Task): Frontier {
  const frontier = new Frontier(task, mostReached(task));
  const least = leastPayments(task);
  const [first, cost] = [assess(task, least), spending(task.problem, task.network, least)];
  frontier.prove(0n, cost);
  if (first) frontier.add(first);
  // The tokens of a group's minimum could go to other vertices at the same price.
  if (first && nothingIsFree(task) && !task.goal.groups?.minPaid) frontier.prove(first.reward + 1n, cost + 1n);
  const last = immediateSolution(asking(task, frontier.most));
  if (last) frontier.add(last);
  return frontier;
}

/** Whether every payment has a positive price. If so, the price of the required vertices buys nothing else. */
function nothingIsFree({ problem, network }: Task): boolean {
  return network.cost.every((_, v) => !isPayable(problem, network, v, 1n) || price(problem, network, v, 1n) > 0n);
}

/**
 * The costs at which a baseline is listed: the curve's own, so that the two compare like for like. A baseline that was cut short stops where
 * it got to.
 */
function costsOf(baseline: Baseline, points: readonly Reach[]): bigint[] {
  const own = baseline.costs;
  const shared = points.map(({ cost }) => cost).filter((cost) => baseline.isComplete || cost <= (own.at(-1) ?? -1n));
  const beyond = own.filter((cost) => cost > points[points.length - 1].cost);
  const stride = Math.ceil(beyond.length / TAIL_POINTS);
  const further = beyond
    .filter((_, i) => (beyond.length - 1 - i) % stride === 0)
    .map((cost) => baseline.exactCost(cost));
  return [...new Set([...shared, ...further])];
}
