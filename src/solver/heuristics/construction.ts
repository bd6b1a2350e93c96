import { unitPrices } from "../../instance/scaling.js";
import type { Campaign } from "../../instance/spread/campaign.js";
import { IncrementalCascade } from "../../instance/spread/incremental-cascade.js";
import { Spreader } from "../../instance/spread/spreader.js";
import { countsVertices } from "../../instance/task.js";
import { meets } from "../../instance/validity.js";
import { Heap } from "../../util/heap.js";
import type { Work } from "../../util/work.js";
import { campaignFor } from "../subsolver/campaigns/campaign-for.js";
import type { SubsolverContext } from "../subsolver/context.js";
import { ANY_CONDITION, ANY_GOAL, ANY_SCENARIOS } from "../subsolver/features.js";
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
  supports: [...ANY_CONDITION, ...ANY_GOAL, ...ANY_SCENARIOS],
  *run(context, { hints, plain }) {
    const recorder = new Recorder(context);
    const quick = campaignFor(context);
    for (const hint of hints) {
      quick.adopt(hint);
      yield* complete(recorder, quick);
    }
    if (hints.length > 0 && !plain && countsVertices(context.task)) return undefined;
    yield* buyByDegree(context, quick);
    yield* complete(recorder, quick);
    yield* complete(recorder, campaignFor(context));
    return undefined;
  },
};

function wantedReward({ goal, budget }: SubsolverContext): number {
  return budget === undefined ? goal.quota : goal.total;
}

/** The vertices by falling degree for their cost. */
export function byReach({ network }: Campaign, vertices: Iterable<number>): number[] {
  const { out } = network;
  const reach = unitPrices(network).map((price, v) => (out.start[v + 1] - out.start[v] + 1) / (price + 1e-9));
  return [...vertices].sort((u, v) => reach[v] - reach[u]);
}

function* buyByDegree(context: SubsolverContext, cascade: Campaign): Work {
  const { budget = Infinity } = context;
  for (const v of byReach(cascade, cascade.full.keys())) {
    if (cascade.tally.meets(wantedReward(context))) return;
    const [amount = Infinity] = cascade.isActive(v) ? [] : cascade.usefulPayments(v);
    if (amount < Infinity && cascade.spent + cascade.extraCost(v, amount) <= budget) cascade.pay(v, amount);
    cascade.commit();
    yield cascade.takeTicks() + 200;
  }
}

/** Turns any cascade into a solution without spare payments, if it can, and offers it. */
export function* complete(recorder: Recorder, cascade: Campaign): Work {
  const { budget, task, goal } = recorder.context;
  yield recorder.note(cascade) + recorder.flush();
  const isThinned = budget !== undefined && meets(task, ["tssw", "count", "noDeadline"]);
  if (isThinned && cascade instanceof IncrementalCascade) yield* thin(cascade, budget);
  else {
    if (budget !== undefined) yield* prune(recorder, cascade, cascade.reached, weakestFirst(cascade));
    yield* economise(cascade, budget ?? Infinity);
  }
  yield* buyGreedily(cascade, { reward: wantedReward(recorder.context), budget });
  yield recorder.note(cascade) + recorder.flush();
  if (budget === undefined && cascade.tally.meets(goal.quota)) {
    // First go the payments that nobody needs. The reward to spare then goes where it saves most.
    const losses = yield* prune(recorder, cascade, cascade.reached, weakestFirst(cascade));
    const lossForMoney = (v: number): number => (losses.get(v) as number) / (1e-9 - cascade.extraCost(v, 0));
    const spare = cascade.paid.filter((v) => (losses.get(v) as number) <= cascade.reached - goal.quota);
    yield* prune(
      recorder,
      cascade,
      goal.quota,
      spare.sort((u, v) => lossForMoney(u) - lossForMoney(v)),
    );
  }
  yield recorder.flush();
}

/** How far giving `v` this amount would move the cascade on, for each unit spent. */
export function valueForMoney(
  cascade: Campaign,
  v: number,
  amount: number,
  credit: number = PARAMETERS.partialCredit,
): number {
  const { worth, partialActivation, spent } = cascade;
  const mark = cascade.mark();
  cascade.pay(v, amount);
  const gain = cascade.worth - worth + credit * (cascade.partialActivation - partialActivation);
  const price = cascade.spent - spent;
  cascade.undo(mark);
  return gain / (price + 1e-9);
}

export interface GreedyOptions {
  /** The purchases stop at this reward, once the groups have their quotas. */
  readonly reward: number;
  readonly budget?: number;
  /** What a nearly active vertex is worth. */
  readonly credit?: number;
  /** Whether the value of every vertex is worked out again after each purchase. */
  readonly isEager?: boolean;
  readonly onPurchase?: (v: number) => void;
}

/**
 * Buys the best value for money until enough is reached or the budget is gone. Unless it is eager, a vertex's
 * value is worked out again only when it reaches the top or a neighbour moves (lazy greedy), so each choice is near the
 * best.
 */
export function* buyGreedily(cascade: Campaign, options: GreedyOptions): Work {
  const { reward, budget = Infinity, credit, isEager, onPurchase } = options;
  const { network } = cascade;
  const { start, vertex } = network.out;
  const queue = new Heap(network.size);
  const amounts = new Float64Array(network.size);
  const appraise = (v: number): void => {
    let best = -Infinity;
    for (const amount of cascade.usefulPayments(v)) {
      if (cascade.spent + cascade.extraCost(v, amount) > budget) continue;
      const value = valueForMoney(cascade, v, amount, credit);
      if (value > best) [best, amounts[v]] = [value, amount];
    }
    queue.set(v, -best);
  };
  let stale: Iterable<number> = amounts.keys();
  while (!cascade.tally.meets(reward)) {
    for (const v of stale) {
      const hope = cascade.gainLimit(v);
      if (hope < Infinity) queue.set(v, -hope / (cascade.extraCost(v, cascade.full[v]) + 1e-9));
      else appraise(v);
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

function weakestFirst(cascade: Campaign): number[] {
  return byReach(cascade, cascade.paid).reverse();
}

/**
 * Lowers each payment in turn as far as still reaches the reward `least`, and leaves no group worse off.
 * Returns the reward that was lost without each payment.
 */
function* prune(recorder: Recorder, cascade: Campaign, least: number, paid: number[]): Work<Map<number, number>> {
  const losses = new Map<number, number>();
  for (const v of paid) {
    const { reached, shortfall } = cascade.tally;
    const fails = (): boolean => cascade.reached < least || cascade.tally.shortfall > shortfall;
    const before = cascade.payment[v];
    cascade.pay(v, 0);
    losses.set(v, reached - cascade.reached);
    const nextAmount = (): number => cascade.usefulPayments(v)[0] ?? Infinity;
    while (fails() && nextAmount() < before) cascade.pay(v, nextAmount());
    if (fails()) cascade.undo();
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

/** Withdraws the payments that do least for their price until the budget and the groups' maxima are kept. */
function* economise(cascade: Campaign, budget: number): Work {
  if (cascade.spent <= budget && !cascade.seats?.excess) return;
  const worth = new Map<number, number>();
  for (const v of cascade.paid.slice()) {
    worth.set(v, cascade.network.cost[v] > 0 ? valueForMoney(cascade, v, 0) : Infinity);
    yield cascade.takeTicks();
  }
  for (const [v] of [...worth].sort((a, b) => a[1] - b[1])) {
    if (cascade.spent <= budget && !cascade.seats?.isOverfull(v)) continue;
    cascade.pay(v, 0);
    cascade.commit();
    yield cascade.takeTicks();
  }
}
