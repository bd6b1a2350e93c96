import { leastCount } from "../../instance/goal.js";
import { addTokens } from "../../instance/group-seeds.js";
import { paymentPrice } from "../../instance/price.js";
import {
  type FastGoal,
  type ScaledTask,
  scaledTask,
  scenarioThresholds,
  unscaledPayments,
} from "../../instance/scaled-task.js";
import type { FastNetwork, ScaleLimits } from "../../instance/scaling.js";
import { assess, paymentsOfSchedule } from "../../instance/spread/assess.js";
import type { Proposal } from "../../instance/spread/campaign.js";
import type { Payments } from "../../instance/spread/cascade.js";
import { orderOf, type Schedule } from "../../instance/spread/schedule.js";
import type { Task } from "../../instance/task.js";
import { ceilDiv } from "../../util/integers.js";
import type { Incumbent } from "./incumbent.js";
import { withCappedPrices } from "./price-cap.js";
import { leastMissed, type SpendingBound } from "./spending-bound.js";

/** The ticks of an exact replay, for each vertex and arc. */
const REPLAY_TICKS = 60;
/** What each scenario adds to that. */
const SCENARIO_TICKS = { thresholds: 8, sets: 0.5 } as const;

/** A task's network and goal as subsolvers get it. */
export function scaleTask(task: Task, limits?: ScaleLimits): ScaledTask {
  const network = withCappedPrices(task);
  const scaled = scaledTask(task, network, limits);
  return network === task.network || task.problem === "tssw" ? scaled : { ...scaled, exact: false };
}

/** One subsolver's view of an incumbent, in the units of the scaled network that it works on. */
export class SubsolverContext {
  readonly task: Task;
  readonly network: FastNetwork;
  readonly goal: FastGoal;
  /** The budget, in the scaled network's units. */
  readonly budget: number | undefined;
  /** The ticks that the subsolver expects to need for a proof, if it can tell. */
  outlook = Infinity;
  /** Set by a search that has proved all that it can on the scaled network, so that any gap left comes from rounding. */
  isComplete = false;
  private readonly objectiveUnit: bigint;

  constructor(
    readonly incumbent: Incumbent,
    readonly method: string,
    readonly scaled: ScaledTask = scaleTask(incumbent.task),
    /** Whether the subsolver is to give proofs of its bounds to `incumbent.certify`. */
    readonly certifies: boolean = false,
  ) {
    this.task = incumbent.task;
    this.network = scaled.network;
    this.goal = scaled.goal;
    const { budget } = this.task;
    this.budget = budget === undefined ? undefined : Number(budget / scaled.unit);
    this.objectiveUnit = budget === undefined ? scaled.unit : scaled.rewardUnit;
  }

  static within(limits: ScaleLimits, incumbent: Incumbent, method: string): SubsolverContext {
    return new SubsolverContext(incumbent, method, scaleTask(incumbent.task, limits));
  }

  /** Every solution better than the best one has an objective below this. */
  get upper(): number {
    return this.incumbent.best ? Number(ceilDiv(this.incumbent.best.objective, this.objectiveUnit)) : Infinity;
  }

  get lower(): number {
    return Number(this.incumbent.bound / this.objectiveUnit);
  }

  /** The rounds of the best solution. */
  get best(): Schedule | undefined {
    return this.incumbent.best?.round;
  }

  /** The thresholds of each scenario, if the task has such scenarios. */
  get thresholdsIn(): ((scenario: number) => Float64Array) | undefined {
    const { problem, scenarios } = this.task;
    return scenarios?.kind === "thresholds" ? scenarioThresholds(problem, scenarios, this.scaled) : undefined;
  }

  /** One unit of the task's network, or 0 if the scaled network is coarser. */
  get token(): number {
    return Number(this.scaled.divisors === 1n);
  }

  /** What one `offer` takes. */
  get replayTicks(): number {
    const { scenarios } = this.task;
    const more = scenarios ? SCENARIO_TICKS[scenarios.kind] * scenarios.count : 0;
    return (REPLAY_TICKS + more) * (this.network.size + this.network.in.vertex.length);
  }

  /** Prices and replays a proposal exactly, and keeps it if it is the best so far. */
  offer(proposal: Proposal): void {
    const { task, scaled } = this;
    const isSchedule = proposal instanceof Int32Array;
    const payments = isSchedule
      ? paymentsOfSchedule(task, proposal)
      : addTokens(task, unscaledPayments(task, scaled, proposal));
    // The exact price can pass a budget that the rounded price keeps.
    if (!scaled.exact) dropUnaffordable(task, payments, isSchedule ? orderOf(proposal) : proposal.keys());
    this.incumbent.offer(assess(task, payments), this.method);
  }

  /** Records that no solution has a smaller objective. `Infinity` says that there is no solution. */
  prove(bound: number): void {
    const { incumbent, method } = this;
    if (bound === Infinity) incumbent.prove(incumbent.unattainableObjective, method);
    else if (bound > 0) incumbent.prove(BigInt(Math.ceil(bound)) * this.objectiveUnit, method);
  }

  /** Records the bound on the objective that follows from one on the spending. */
  proveSpending(spending: SpendingBound): void {
    const { budget, task, incumbent, method } = this;
    if (budget === undefined) this.prove(spending(leastCount(task.goal)));
    else incumbent.prove(leastMissed(task, budget, spending), method);
  }

  /** Records that no solution has an objective below both `bound` and the best one's, as a search with a cutoff shows. */
  proveUpToBest(bound: number): void {
    const { best } = this.incumbent;
    if (best && bound >= this.upper) this.incumbent.prove(best.objective, this.method);
    else this.prove(bound);
  }
}

function dropUnaffordable(
  { problem, budget, network, required }: Task,
  payments: Payments,
  order: Iterable<number>,
): void {
  if (budget === undefined) return;
  let left = budget;
  for (const v of new Set([...required, ...order])) {
    const price = paymentPrice(problem, network, v, payments[v]);
    if (price <= left) left -= price;
    else payments[v] = 0n;
  }
}
