import type { Fraction } from "fraction.js";
import { Instance } from "../../instance/instance.js";
import { withMargin } from "../../instance/margin.js";
import { isPayable, price } from "../../instance/price.js";
import { problemNamed } from "../../instance/problem-names.js";
import { recordedConditions } from "../../instance/recorded-conditions.js";
import { type Assessed, assess, payingInFull } from "../../instance/spread/assess.js";
import { solutionOf } from "../../instance/spread/solution.js";
import { createTask, type SideConditions, spendingScale, type Task } from "../../instance/task.js";
import { now } from "../../platform/threads.js";
import { immediateSolution, obstacleTo, unreachableVertices } from "../../solver/portfolio/feasibility.js";
import { type SolveOptions, settingsOf } from "../../solver/portfolio/options.js";
import { RESULT_FORMAT } from "../../solver/portfolio/result.js";
import { runRecord } from "../../solver/portfolio/run-record.js";
import { InputError } from "../../util/errors.js";
import { type OptionNames, unknownOptionWarnings } from "../../util/option-names.js";
import { toFraction } from "../../util/rational.js";
import { supervised } from "../../util/supervision.js";
import type { Baseline } from "./baselines.js";
import type { BaselinePoint, CurvePoint, CurveProgress, CurveResult } from "./curve-result.js";
import { Frontier, type Reach, reachOf } from "./frontier.js";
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
  onProgress: true,
};

/** Beyond the curve's last point, a baseline is listed at up to this many more costs. */
const TAIL_POINTS = 8;

/** On a large network, passes over the edges take much of the time. Making the first and the last point measures them. */
const OVERHEAD = {
  /** Beginning and ending the search take about this many times as long as those two points. */
  before: 2,
  after: 1.5,
  /** Up to this many arcs, the search begins however short the time limit. */
  negligibleArcs: 500_000,
} as const;

/**
 * Finds the most vertices that each cost activates, from nothing to everyone, under one time limit. Each point is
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
  const problem = problemNamed(options.problem ?? "tssw");
  const { timeLimit, threads, seed, backend, signal, maxRounds, require, forbid, margin } = options;
  const settings = settingsOf({ timeLimit, threads, seed, backend });
  const planned = withMargin(instance, margin);
  const task = createTask(planned, problem, { maxRounds, require, forbid, coverage: 0 });
  const priceScale = spendingScale(planned, problem);
  const real = (cost: bigint): Fraction => toFraction(cost, priceScale);
  const seconds = (): number => Math.round(now() - startedAt) / 1000;
  const head = { formatVersion: RESULT_FORMAT, problem };
  const tail = (
    notes: string[],
    warnings: string[],
  ): Pick<CurveResult, "conditions" | "instance" | "run" | "notes" | "warnings" | "seconds"> => ({
    conditions: recordedConditions({ maxRounds, require, forbid, margin }),
    instance: instance.summary(),
    run: runRecord(instance, settings),
    notes: [...instance.notes, ...notes],
    warnings: [...unknownOptionWarnings(options, CURVE_OPTIONS), ...warnings],
    seconds: seconds(),
  });
  const reason = obstacleTo(task)?.reason;
  const baselines = { degree: [], pagerank: [], greedy: [] };
  if (reason !== undefined) {
    const nothing = { everyStep: true, points: [], baselines };
    return { ...head, status: "infeasible", stopReason: "proved", reason, ...nothing, ...tail([], []) };
  }

  const frontier = new Frontier(task.network.size - unreachableVertices(task).length);
  const required = new Set(task.required);
  const first = reachOf(
    task,
    assess(
      task,
      payingInFull(task, (v) => required.has(v)),
    ) as Assessed,
  );
  frontier.add(first);
  frontier.prove(0, first.cost);
  if (nothingIsFree(task)) frontier.prove(first.active + 1, first.cost + 1n);
  frontier.add(reachOf(task, immediateSolution({ ...task, quota: frontier.most }) as Assessed));
  const described = (points: readonly Reach[]): Pick<CurveResult, "points" | "costBound"> => ({
    points: points.map(
      ({ cost, active, payments }, i): CurvePoint => ({
        cost: real(cost),
        active,
        bound: frontier.mostActive(cost),
        ...(i > 0 && { boundBefore: frontier.mostActive(cost - 1n) }),
        ...solutionOf(planned, problem, payments),
      }),
    ),
    costBound: real(frontier.leastCost(frontier.most)),
  });
  const [spent, limitAt] = [now() - startedAt, startedAt + 1000 * settings.timeLimit];
  const isLarge = task.network.out.vertex.length > OVERHEAD.negligibleArcs;
  if (isLarge && now() + (OVERHEAD.before + OVERHEAD.after) * spent > limitAt) {
    const note = "the time limit is too short for a network of this size, so the curve has only its two ends";
    const ends = { everyStep: false, ...described(frontier.points), baselines };
    return { ...head, status: "feasible", stopReason: "time-limit", ...ends, ...tail([note], []) };
  }

  const isProved = ({ cost, active }: Reach): boolean => active === frontier.mostActive(cost);
  const onProgress = (): void => {
    const { points } = tracer;
    const cost = real(points[points.length - 1].cost);
    options.onProgress?.({ seconds: seconds(), points: points.length, proved: points.filter(isProved).length, cost });
  };
  const endsAt = limitAt - OVERHEAD.after * spent;
  const tracer = new Tracer(task, frontier, priceScale, { settings, endsAt, signal, onProgress });
  const stopReason = await tracer.trace().finally(() => tracer.inquiry.close());

  const [degree, pagerank, greedy] = tracer.baselines.map((baseline) => listed(baseline, tracer.points, real));
  const cutShort = tracer.baselines.filter(({ isComplete }) => !isComplete).map(({ name }) => name);
  return {
    ...head,
    status: tracer.isProved ? "optimal" : "feasible",
    stopReason: tracer.isProved ? "proved" : stopReason,
    everyStep: tracer.hasEveryStep,
    ...described(tracer.points),
    baselines: { degree, pagerank, greedy },
    ...tail(
      cutShort.map((name) => `the ${name} baseline ends early, because there was no time to finish it`),
      [...tracer.inquiry.warnings, ...(frontier.hasRefuted ? ["a solution refuted a bound, which was ignored"] : [])],
    ),
  };
}

/** Whether every payment has a positive price. If so, the price of the required vertices buys nothing else. */
function nothingIsFree({ problem, network }: Task): boolean {
  return network.cost.every((_, v) => !isPayable(problem, network, v, 1n) || price(problem, network, v, 1n) > 0n);
}

/**
 * A baseline at the curve's own costs, so that the two compare like for like. A baseline that was cut short stops where
 * it got to.
 */
function listed(baseline: Baseline, points: readonly Reach[], real: (cost: bigint) => Fraction): BaselinePoint[] {
  const own = baseline.costs;
  const shared = points.map(({ cost }) => cost).filter((cost) => baseline.isComplete || cost <= (own.at(-1) ?? -1n));
  const beyond = own.filter((cost) => cost > points[points.length - 1].cost);
  const stride = Math.ceil(beyond.length / TAIL_POINTS);
  const further = beyond
    .filter((_, i) => (beyond.length - 1 - i) % stride === 0)
    .map((cost) => baseline.exactCost(cost));
  return [...new Set([...shared, ...further])].map((cost) => ({
    cost: real(cost),
    active: baseline.activeWithin(cost) ?? points[0].active,
  }));
}
