import { activeCount, NEVER } from "../spread/cascade.js";
import { IncrementalCascade } from "../spread/incremental-cascade.js";
import type { SubsolverContext, Work } from "../subsolver/context.js";
import type { Random } from "../util/random.js";
import { complete } from "./construction.js";
import { repeatCycles } from "./cycles.js";
import { Recorder } from "./goal.js";
import { RoundWalk } from "./round-walk.js";

/** A walk has at most this many rounds. Longer cascades are squeezed into them, and unfold again in the replay. */
const MAX_ROUNDS = 30;
/** Temperatures, in units of a typical payment. */
const TEMPERATURES = { tssw: { hot: 0.13, cold: 0.03 }, otvw: { hot: 0.4, cold: 0.08 } };
/** The part of a seed's price that any deficit costs, from the start of a cycle to its end. */
const FIXED_SHARE = { first: 0.35, last: 0.7 };
/** A forbidden vertex in deficit costs this many times the dearest other. */
const PROHIBITIVE = 5;
const YIELD_TICKS = 1e6;

/**
 * Anneals the round of each vertex, starting from the best solution. Where not all have to activate, a price on leaving
 * a vertex out is steered so that the quota stays in, or under a budget a few more than in the best solution.
 */
export function annealRounds(context: SubsolverContext, random: Random, patience: number): Work {
  const { task, network } = context;
  const recorder = new Recorder(context);
  const cascade = new IncrementalCascade(task, network);
  const walk = new RoundWalk(task, network, Math.min(task.deadline ?? network.size, MAX_ROUNDS), random);
  return repeatCycles(recorder, patience, function* (ticks) {
    const start = context.best ?? new Int32Array(network.size).fill(task.quota === network.size ? 0 : NEVER);
    const reached = context.budget === undefined ? 0 : activeCount(start, task.deadline);
    const wanted = Math.min(network.size, Math.max(task.quota, Math.ceil(reached * (1 + 0.03 * random.next()))));
    walk.load(start);
    yield* cool(context, walk, wanted, ticks);
    cascade.follow(walk.schedule());
    yield* complete(recorder, cascade);
  });
}

/** The price of absence reacts at once to a count that is off, and drifts for as long as it stays off. */
function* cool(context: SubsolverContext, walk: RoundWalk, wanted: number, ticks: number): Work {
  const { size } = context.network;
  const unit = typicalPayment(context);
  const { hot, cold } = TEMPERATURES[context.task.problem];
  const tolerance = 1 + 0.01 * wanted;
  let absence = wanted === size ? Infinity : 0.2 * unit;
  for (let used = 0; used < ticks; ) {
    const progress = used / ticks;
    const temperature = unit * hot * (cold / hot) ** progress;
    setPrices(context, walk, FIXED_SHARE.first + (FIXED_SHARE.last - FIXED_SHARE.first) * progress);
    let pending = 10 * size;
    for (let v = 0; v < size; v++) {
      pending += walk.move(v, temperature, absence + (0.05 * unit * (wanted - walk.count)) / tolerance);
      if (pending < YIELD_TICKS && v < size - 1) continue;
      used += pending;
      yield pending;
      pending = 0;
    }
    absence += 0.005 * unit * Math.max(-4, Math.min(4, (wanted - walk.count) / tolerance));
  }
}

/** Incentives have their true price. A seed's grows with its deficit, which gives the walk a slope to follow. */
function setPrices({ task, network }: SubsolverContext, { fixed, slope }: RoundWalk, fixedShare: number): void {
  const { size, cost, threshold } = network;
  const price = (v: number, amount: number): void => {
    fixed[v] = task.problem === "otvw" ? 0 : threshold[v] > 0 ? amount * fixedShare : amount;
    slope[v] = task.problem === "otvw" ? amount : (amount - fixed[v]) / (threshold[v] || 1);
  };
  let dearest = 1;
  for (let v = 0; v < size; v++) {
    price(v, cost[v]);
    dearest = Math.max(dearest, cost[v]);
  }
  for (const v of task.forbidden) price(v, PROHIBITIVE * dearest);
}

/** The median price of a seed, or of replacing one arc by an incentive. */
function typicalPayment({ task, network }: SubsolverContext): number {
  const median = (values: Float64Array): number => {
    const positive = values.filter((value) => value > 0).sort();
    return positive[positive.length >> 1] ?? 1;
  };
  return median(network.cost) * (task.problem === "tssw" ? 1 : median(network.in.weight));
}
