import { unitPrices } from "../../instance/scaling.js";
import { IncrementalCascade } from "../../instance/spread/incremental-cascade.js";
import { Spreader } from "../../instance/spread/spreader.js";
import { Heap } from "../../util/heap.js";
import type { Work } from "../../util/work.js";
import type { SubsolverContext } from "../subsolver/context.js";
import type { Subsolver } from "../subsolver/subsolver.js";
import { Recorder } from "./recorder.js";
import { thinSeeds } from "./seed-thinning.js";

const PARAMETERS = {
  /** What an inactive vertex that has nearly reached its threshold is worth, next to an active one. */
  partialCredit: 0.5,
} as const;

/**
 * Builds two first solutions: one by degree, in about linear time, and one by lazy greedy on value for money. It adapts
 * any hints first, and only those where they replace the plain version.
 */
export const construction: Subsolver = {
  name: "greedy",
  role: "heuristic",
  supports: ["tssw", "otvw", "costs", "offers", "deadline", "coverage", "budget", "restrictions"],
  *run(context, { hints, plain }) {
    const recorder = new Recorder(context);
    const quick = new IncrementalCascade(context.task, context.network);
    for (const hint of hints) {
      quick.follow(hint);
      yield* complete(recorder, quick);
    }
    if (hints.length > 0 && !plain) return undefined;
    yield* buyByDegree(context, quick);
    yield* complete(recorder, quick);
    yield* complete(recorder, new IncrementalCascade(context.task, context.network));
    return undefined;
  },
};

function wantedCount({ task, budget }: SubsolverContext): number {
  return budget === undefined ? task.quota : task.network.size;
}

/** The vertices by falling degree for their cost. */
export function byReach({ network }: IncrementalCascade, vertices: Iterable<number>): number[] {
  const { out } = network;
  const reach = unitPrices(network).map((price, v) => (out.start[v + 1] - out.start[v] + 1) / (price + 1e-9));
  return [...vertices].sort((u, v) => reach[v] - reach[u]);
}

function* buyByDegree(context: SubsolverContext, cascade: IncrementalCascade): Work {
  const { budget = Infinity } = context;
  for (const v of byReach(cascade, cascade.full.keys())) {
    if (cascade.count >= wantedCount(context)) return;
    const amount = cascade.isActive(v) ? Infinity : cascade.nextPayment(v);
    if (amount < Infinity && cascade.spent + cascade.extraCost(v, amount) <= budget) cascade.pay(v, amount);
    cascade.commit();
    yield cascade.takeTicks() + 200;
  }
}

/** Turns any cascade into a solution without spare payments, if it can, and offers it. */
export function* complete(recorder: Recorder, cascade: IncrementalCascade): Work {
  const { budget, task } = recorder.context;
  yield recorder.note(cascade) + recorder.flush();
  if (budget !== undefined && task.problem === "tssw" && task.deadline === undefined) yield* thin(cascade, budget);
  else if (budget !== undefined) {
    yield* prune(recorder, cascade, cascade.count, weakestFirst(cascade));
    yield* economise(cascade, budget);
  }
  yield* buyGreedily(cascade, { count: wantedCount(recorder.context), budget });
  yield recorder.note(cascade) + recorder.flush();
  if (budget === undefined && cascade.count >= task.quota) {
    // First go the payments that nobody needs. The vertices to spare then go where each saves most.
    const losses = yield* prune(recorder, cascade, cascade.count, weakestFirst(cascade));
    const lossForMoney = (v: number): number => (losses.get(v) as number) / (1e-9 - cascade.extraCost(v, 0));
    const spare = cascade.paid.filter((v) => (losses.get(v) as number) <= cascade.count - task.quota);
    yield* prune(
      recorder,
      cascade,
      task.quota,
      spare.sort((u, v) => lossForMoney(u) - lossForMoney(v)),
    );
  }
  yield recorder.flush();
}

/** How far giving `v` this amount would move the cascade on, for each unit spent. */
export function valueForMoney(
  cascade: IncrementalCascade,
  v: number,
  amount: number,
  credit: number = PARAMETERS.partialCredit,
): number {
  const { count, partialActivation, spent } = cascade;
  const mark = cascade.mark();
  cascade.pay(v, amount);
  const gain = cascade.count - count + credit * (cascade.partialActivation - partialActivation);
  const price = cascade.spent - spent;
  cascade.undo(mark);
  return gain / (price + 1e-9);
}

export interface GreedyOptions {
  /** The purchases stop at this many active vertices. */
  readonly count: number;
  readonly budget?: number;
  /** What a nearly active vertex is worth. */
  readonly credit?: number;
  /** Whether the value of every vertex is worked out again after each purchase. */
  readonly isEager?: boolean;
  readonly onPurchase?: (v: number) => void;
}

/**
 * Buys the best value for money until enough vertices are active or the budget is gone. Unless it is eager, a vertex's
 * value is worked out again only when it reaches the top or a neighbour moves (lazy greedy), so each choice is near the
 * best.
 */
export function* buyGreedily(cascade: IncrementalCascade, options: GreedyOptions): Work {
  const { count, budget = Infinity, credit, isEager, onPurchase } = options;
  const { network, task } = cascade;
  const { start, vertex } = network.out;
  const queue = new Heap(network.size);
  const amounts = new Float64Array(network.size);
  const appraise = (v: number): void => {
    const next = cascade.nextPayment(v);
    const timedIncentive = task.deadline !== undefined && next < cascade.full[v];
    let best = -Infinity;
    for (const amount of timedIncentive ? [next, cascade.full[v]] : [next]) {
      if (amount === Infinity || cascade.spent + cascade.extraCost(v, amount) > budget) continue;
      const value = valueForMoney(cascade, v, amount, credit);
      if (value > best) [best, amounts[v]] = [value, amount];
    }
    queue.set(v, -best);
  };
  let stale: Iterable<number> = amounts.keys();
  while (cascade.count < count) {
    for (const v of stale) {
      appraise(v);
      yield cascade.takeTicks() + 200;
    }
    const v = queue.peek();
    if (queue.key[v] === Infinity) return;
    appraise(v);
    yield cascade.takeTicks() + 200;
    const touched = new Set<number>();
    if (queue.peek() === v && queue.key[v] < Infinity) {
      cascade.pay(v, amounts[v]);
      onPurchase?.(v);
      for (const u of cascade.moved()) {
        for (let a = start[u]; a < start[u + 1]; a++) if (!cascade.isActive(vertex[a])) touched.add(vertex[a]);
      }
      cascade.commit();
    }
    stale = isEager ? amounts.keys() : touched;
  }
}

function weakestFirst(cascade: IncrementalCascade): number[] {
  return byReach(cascade, cascade.paid).reverse();
}

/**
 * Lowers each payment in turn as far as still leaves `least` vertices active. Returns how many vertices were lost
 * without each payment.
 */
function* prune(
  recorder: Recorder,
  cascade: IncrementalCascade,
  least: number,
  paid: number[],
): Work<Map<number, number>> {
  const losses = new Map<number, number>();
  for (const v of paid) {
    const { count } = cascade;
    const before = cascade.payment[v];
    cascade.pay(v, 0);
    losses.set(v, count - cascade.count);
    while (cascade.count < least && cascade.nextPayment(v) < before) cascade.pay(v, cascade.nextPayment(v));
    if (cascade.count < least) cascade.undo();
    cascade.commit();
    yield recorder.note(cascade);
  }
  return losses;
}

/** Does the work of `prune` and `economise` for seeds without a deadline, whose tests can share their cascades. */
function* thin(cascade: IncrementalCascade, budget: number): Work {
  const { network, task } = cascade;
  const threshold = network.threshold.slice();
  for (const v of task.required) threshold[v] = 0;
  const spreader = new Spreader({ ...network, threshold });
  const seeds = weakestFirst(cascade);
  const left = task.required.reduce((rest, v) => rest - network.cost[v], budget);
  yield* thinSeeds(spreader, seeds, left);
  cascade.follow(spreader.schedule());
}

/** Withdraws the payments that do least for their price until the budget is kept. */
function* economise(cascade: IncrementalCascade, budget: number): Work {
  if (cascade.spent <= budget) return;
  const worth = new Map<number, number>();
  for (const v of cascade.paid.slice()) {
    worth.set(v, cascade.network.cost[v] > 0 ? valueForMoney(cascade, v, 0) : Infinity);
    yield cascade.takeTicks();
  }
  for (const [v] of [...worth].sort((a, b) => a[1] - b[1])) {
    if (cascade.spent <= budget) return;
    cascade.pay(v, 0);
    cascade.commit();
    yield cascade.takeTicks();
  }
}
