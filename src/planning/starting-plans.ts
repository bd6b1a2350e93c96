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
import { ThreadStore } from "../solver/portfolio/thread-store.js";
import type { PoolOptions } from "../solver/portfolio/worker-pool.js";
import { scaleTask } from "../solver/subsolver/context.js";
import { ceilDiv, commonDivisor, min, tabulate } from "../util/integers.js";
import { BASELINES, Baseline, type BaselineName } from "./curve/baselines.js";
import { runInSlices } from "./slices.js";

const PARAMETERS = {
  /** The margins in per cent. The first is the nominal plan's. */
  margins: [0n, 10n, 20n, 5n],
  /** Each margin's solve gets this share of the time limit, and at most this many seconds. */
  solve: { share: 0.05, most: 10, least: 0.3 },
  /** The baselines run beside those solves, for this share of the time limit and at least this many seconds. */
  baselines: { share: 0.2, least: 0.3 },
  /** PageRank cannot pause, and on more arcs than this it takes seconds. */
  maxRankedArcs: 500_000,
} as const;

export interface StartingPlan {
  readonly name: "nominal" | "margin" | BaselineName;
  /** In the units of the task with scenarios. */
  readonly payments: Payments;
}

type Setting = Pick<PoolOptions, "settings" | "endsAt" | "signal">;

/** The plans for the median thresholds and for margins above them, and the baselines' plans on the scenarios. */
export async function startingPlans(posed: Posed, setting: Setting): Promise<StartingPlan[]> {
  const found = await Promise.all([marginPlans(posed, setting), baselinePlans(posed.task, setting)]);
  return found.flat();
}

async function marginPlans({ instance, task, conditions }: Posed, setting: Setting): Promise<StartingPlan[]> {
  const { share, most, least } = PARAMETERS.solve;
  const seconds = Math.max(least, Math.min(most, share * setting.settings.timeLimit));
  const nominal = createTask(instance, task.problem, conditions);
  const { network } = nominal;
  const ceiling = thresholdCeilings(network);
  // Seeds meet a threshold just if they meet the next multiple of the weights' divisor, which makes many margins the same.
  const step = task.problem === "tssw" ? commonDivisor(network.in.weight) || 1n : 1n;
  const [plans, store, required] = [[] as StartingPlan[], new ThreadStore(), new Set(task.required)];
  const tried: Task[] = [];
  try {
    // Uniform thresholds spread so widely that a margin above their median says nothing.
    for (const percent of PARAMETERS.margins.slice(0, task.scenarios?.kind === "sets" ? 1 : undefined)) {
      const raised = (v: number): bigint => min(ceiling[v], ceilDiv(network.threshold[v] * (100n + percent), 100n));
      const threshold = tabulate(network.size, (v) => step * ceilDiv(raised(v), step));
      const own = { ...nominal, network: { ...network, threshold } };
      const isKnown = tried.some((other) => other.network.threshold.every((value, v) => value === threshold[v]));
      if (isKnown || setting.signal?.aborted || now() >= setting.endsAt || obstacleTo(own)) continue;
      tried.push(own);
      const manager = new SolutionManager(own);
      const settings = {
        ...setting.settings,
        method: "heuristic",
        formulation: "auto",
        backend: "auto",
        timeLimit: seconds,
      } as const;
      const endsAt = Math.min(setting.endsAt, now() + 1000 * seconds);
      await search(own, { ...setting, settings, manager, store, endsAt, onImprovement: () => {} });
      const { payments } = manager.solution() ?? {};
      if (!payments) continue;
      const inFull = tabulate(network.size, (v) =>
        required.has(v) ? fullPayment(task.problem, task.network, v) : payments[v],
      );
      plans.push({ name: percent === 0n ? "nominal" : "margin", payments: inFull });
    }
  } finally {
    await store.close();
  }
  return plans;
}

async function baselinePlans(task: Task, { settings, endsAt, signal }: Setting): Promise<StartingPlan[]> {
  const { share, least } = PARAMETERS.baselines;
  const until = Math.min(endsAt, now() + 1000 * Math.max(least, share * settings.timeLimit));
  const isOver = (): boolean => signal?.aborted || now() > until;
  const scaled = scaleTask(task);
  const plans: StartingPlan[] = [];
  for (const name of BASELINES) {
    if (isOver() || (name === "pagerank" && task.network.in.vertex.length > PARAMETERS.maxRankedArcs)) continue;
    const baseline = new Baseline(name, task, scaled);
    const payments = (await runInSlices(await baseline.prepare(true), isOver)) && baseline.last()?.payments;
    if (payments) plans.push({ name, payments });
  }
  return plans;
}
