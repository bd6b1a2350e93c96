import type { Task } from "../instance/task.js";
import { assess, paymentsOfSchedule } from "../spread/assess.js";
import type { Payments } from "../spread/cascade.js";
import type { IncrementalCascade } from "../spread/incremental-cascade.js";
import { orderOf, type Schedule } from "../spread/schedule.js";
import type { SubsolverContext } from "../subsolver/context.js";

/** The ticks of an exact replay, for each vertex and arc. */
const REPLAY_TICKS = 60;

/** A cascade's objective on the relaxation, or `Infinity` if it misses the quota or passes the budget. */
export function objectiveOf({ task, budget }: SubsolverContext, { count, spent }: IncrementalCascade): number {
  if (count < task.quota) return Infinity;
  if (budget === undefined) return spent;
  return spent <= budget ? task.network.size - count : Infinity;
}

/** Records a bound on the objective. Under a budget, one that leaves too few active for the quota rules out every solution. */
export function proveObjective(context: SubsolverContext, bound: number): void {
  const { budget, quota, network } = context.task;
  context.prove(budget !== undefined && bound > network.size - quota ? Infinity : bound);
}

export function replayTicks({ network }: SubsolverContext): number {
  return REPLAY_TICKS * (network.size + network.in.vertex.length);
}

/** Offers a schedule. Its exact price can pass a budget that its rounded price keeps, and then it is cut short. */
export function offerWithinBudget({ task, incumbent, method, scaled }: SubsolverContext, schedule: Schedule): void {
  const payments = paymentsOfSchedule(task, schedule);
  if (!scaled.exact) dropUnaffordable(task, payments, schedule);
  incumbent.offer(assess(task, payments), method);
}

function dropUnaffordable({ budget, network, required }: Task, payments: Payments, schedule: Schedule): void {
  if (budget === undefined) return;
  let left = budget;
  for (const v of new Set([...required, ...orderOf(schedule)])) {
    const price = payments[v] * network.cost[v];
    if (price <= left) left -= price;
    else payments[v] = 0n;
  }
}

/** Watches a search for its best cascade, and offers that at intervals long enough to keep replays cheap. */
export class Recorder {
  /** How many times the search has beaten everything before. */
  gains = 0;
  private record = Infinity;
  private pending: Schedule | undefined;
  private sinceOffer = 0;

  constructor(readonly context: SubsolverContext) {}

  /** The objective to beat. */
  get upper(): number {
    return Math.min(this.record, this.context.upper);
  }

  /** Looks at the cascade, and returns the ticks since the last look. */
  note(cascade: IncrementalCascade): number {
    let ticks = cascade.takeTicks();
    const objective = objectiveOf(this.context, cascade);
    if (objective < this.upper) {
      this.record = objective;
      this.pending = cascade.schedule();
      this.gains++;
      ticks += 5 * cascade.network.size;
    }
    this.sinceOffer += ticks;
    return this.sinceOffer > 4 * replayTicks(this.context) ? ticks + this.flush() : ticks;
  }

  /** Offers what is waiting, and returns the ticks. */
  flush(): number {
    if (!this.pending) return 0;
    offerWithinBudget(this.context, this.pending);
    this.pending = undefined;
    this.sinceOffer = 0;
    return replayTicks(this.context);
  }
}
