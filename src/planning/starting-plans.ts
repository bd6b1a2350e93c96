// The plans that a search on scenarios starts from, and is compared with.
import { thresholdCeilings } from "../instance/margin.js";
import type { Posed } from "../instance/pose.js";
import { fullPayment } from "../instance/price.js";
import type { Payments } from "../instance/spread/cascade.js";
import { createTask, type Task } from "../instance/task.js";
import { now } from "../platform/threads.js";
import { obstacleTo } from "../solver/portfolio/feasibility.js";
import { search } from "../solver/portfolio/search.js";
import { SolutionManager } from "../solver/portfolio/solution-manager.js";
import type { PoolOptions } from "../solver/portfolio/worker-pool.js";
import { scaleTask } from "../solver/subsolver/context.js";
import type { Hints } from "../solver/subsolver/hints.js";
import { ceilDiv, commonDivisor, min, tabulate } from "../util/integers.js";
import { BASELINES, Baseline, type BaselineName } from "./curve/baselines.js";
import { runInSlices } from "./slices.js";

const PARAMETERS = {
  /** The margins in per cent. The first is the nominal plan's. */
  margins: [0n, 10n, 20n, 5n],
  /**
   * From its first gain on, a margin's solve gets `share` of the time limit, between `least` and `most` seconds. It waits
   * `patience` times as long for that gain. The first two
   * solves must end within `needed` of the time limit, and the others within `all`.
   */
  solve: { share: 0.025, least: 0.2, most: 8, patience: 6, needed: 0.4, all: 0.18 },
  /** On reverse reachable sets these plans serve only to compare with, and all end within this share of the time limit. */
  besideSets: 0.12,
  /** Beyond this many vertices and arcs, presolve for everyone would take up the time, and so is left out. */
  maxPresolved: 60_000,
  /** The baselines run beside those solves, for this share of the time limit and at least this many seconds. */
  baselines: { share: 0.2, least: 0.3 },
  /** Under a budget, this many scenarios of thresholds are enough for a baseline to choose by. */
  baselineScenarios: 32,
  /** PageRank cannot pause. It takes about this many seconds for each arc, and is left out if there is no time for that. */
  rankingSeconds: 1e-5,
} as const;

export interface StartingPlan {
  readonly name: "nominal" | "margin" | BaselineName;
  /** In the units of the task with scenarios. */
  readonly payments: Payments;
}

type Setting = Pick<PoolOptions, "settings" | "endsAt" | "signal" | "store">;

/** The plans for the median thresholds and for margins above them, and the baselines' plans on the scenarios. */
export async function startingPlans(posed: Posed, setting: Setting): Promise<StartingPlan[]> {
  const allowed = posed.task.scenarios?.kind === "sets" ? PARAMETERS.besideSets * setting.settings.timeLimit : Infinity;
  const own = { ...setting, endsAt: Math.min(setting.endsAt, now() + 1000 * allowed) };
  const found = await Promise.all([marginPlans(posed, own), baselinePlans(posed, own)]);
  return found.flat();
}

async function marginPlans({ instance, task, conditions }: Posed, setting: Setting): Promise<StartingPlan[]> {
  const { share, most, least, all, needed } = PARAMETERS.solve;
  const { timeLimit } = setting.settings;
  const elements = task.network.size + task.network.in.vertex.length;
  const seconds = Math.max(least, Math.min(most, share * timeLimit));
  const hints = { replacePlainVersion: elements > PARAMETERS.maxPresolved };
  const startedAt = now();
  const nominal = createTask(instance, task.problem, conditions);
  const { network } = nominal;
  const ceiling = thresholdCeilings(network);
  // Seeds meet a threshold just if they meet the next multiple of the weights' divisor, which makes many margins the same.
  const step = task.problem === "tssw" ? commonDivisor(network.in.weight) || 1n : 1n;
  const [plans, required] = [[] as StartingPlan[], new Set(task.required)];
  const tried: Task[] = [];
  // Uniform thresholds spread so widely that a margin above their median says nothing.
  for (const percent of PARAMETERS.margins.slice(0, task.scenarios?.kind === "sets" ? 1 : undefined)) {
    const raised = (v: number): bigint => min(ceiling[v], ceilDiv(network.threshold[v] * (100n + percent), 100n));
    const threshold = tabulate(network.size, (v) => step * ceilDiv(raised(v), step));
    const own = { ...nominal, network: { ...network, threshold } };
    const isKnown = tried.some((other) => other.network.threshold.every((value, v) => value === threshold[v]));
    const latest = Math.min(setting.endsAt, startedAt + 1000 * timeLimit * (tried.length < 2 ? needed : all));
    if (setting.signal?.aborted || now() + 1000 * seconds > latest) break;
    if (isKnown || obstacleTo(own)) continue;
    tried.push(own);
    const payments = await quickPlan(own, seconds, { ...setting, endsAt: latest }, hints);
    if (!payments) continue;
    const inFull = tabulate(network.size, (v) =>
      required.has(v) ? fullPayment(task.problem, task.network, v) : payments[v],
    );
    plans.push({ name: percent === 0n ? "nominal" : "margin", payments: inFull });
  }
  return plans;
}

/**
 * What the heuristics find in a few seconds. Those count from the first gain, since starting the threads and planning can take
 * longer. Undefined if time ran out before any.
 */
async function quickPlan(task: Task, seconds: number, setting: Setting, hints: Hints): Promise<Payments | undefined> {
  const manager = new SolutionManager(task);
  const settings = {
    ...setting.settings,
    method: "heuristic",
    formulation: "auto",
    backend: "auto",
    timeLimit: seconds,
  } as const;
  const enough = new AbortController();
  const signal = AbortSignal.any([enough.signal, ...(setting.signal ? [setting.signal] : [])]);
  const timers: ReturnType<typeof setTimeout>[] = [];
  let [calls, hasGained] = [0, false];
  let first: bigint | undefined;
  // The first call comes with the first solution, and the second once the threads have a plan.
  const onImprovement = (): void => {
    if (++calls === 1) first = manager.objective;
    if (calls === 2) timers.push(setTimeout(() => enough.abort(), 1000 * seconds * PARAMETERS.solve.patience));
    if (!hasGained && manager.objective !== first) timers.push(setTimeout(() => enough.abort(), 1000 * seconds));
    hasGained = manager.objective !== first;
  };
  try {
    const { stopReason } = await search(task, { ...setting, settings, manager, signal, onImprovement }, hints);
    return hasGained || stopReason === "heuristic" || stopReason === "proved"
      ? manager.solution()?.payments
      : undefined;
  } finally {
    for (const timer of timers) clearTimeout(timer);
  }
}

async function baselinePlans(
  { instance, task: whole, conditions }: Posed,
  { settings, endsAt, signal }: Setting,
): Promise<StartingPlan[]> {
  const { share, least } = PARAMETERS.baselines;
  const until = Math.min(endsAt, now() + 1000 * Math.max(least, share * settings.timeLimit));
  const isOver = (): boolean => signal?.aborted || now() > until;
  const { scenarios, budget } = whole;
  const few = scenarios?.kind === "thresholds" &&
    budget !== undefined && { ...scenarios, count: Math.min(scenarios.count, PARAMETERS.baselineScenarios) };
  const task = few ? createTask(instance, whole.problem, conditions, few) : whole;
  const scaled = scaleTask(task);
  const plans: StartingPlan[] = [];
  for (const name of BASELINES) {
    if (
      isOver() ||
      (name === "pagerank" && now() + 1000 * PARAMETERS.rankingSeconds * task.network.in.vertex.length > until)
    )
      continue;
    const baseline = new Baseline(name, task, scaled);
    const payments = (await runInSlices(await baseline.prepare(true), isOver)) && baseline.last()?.payments;
    if (payments) plans.push({ name, payments });
  }
  return plans;
}
