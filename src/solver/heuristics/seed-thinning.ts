import type { Spreader } from "../../instance/spread/spreader.js";
import type { Work } from "../../util/work.js";
import { pruneSeeds } from "./seed-pruning.js";

const PARAMETERS = {
  /** Seeds whose losses differ by at most this share are taken to hold back the same cascade. */
  sameLoss: 0.03,
  /**
   * One pass drops up to this share of the spending above the budget, if each seed loses at most `smallLoss` times what
   * the first seed does.
   */
  batch: 0.3,
  smallLoss: 2,
  /** A loss of more vertices than this is a collapse, which changes all other losses. */
  collapse: 12,
} as const;

/**
 * Drops the seeds that do least for their cost until the others keep the budget, and leaves those others active. Where
 * a cascade rests on many seeds, dropping one of them makes all of them useless, so the loss is shared among them.
 */
export function* thinSeeds(spreader: Spreader, given: readonly number[], budget: number): Work {
  const { cost } = spreader.network;
  const loss = new Map<number, number>();
  const activate = (seeds: readonly number[]): void => {
    spreader.undo();
    for (const v of seeds) spreader.activate(v);
  };
  for (let seeds = given; ; ) {
    activate(seeds);
    const quota = spreader.count;
    const settle = (seed: number): number => {
      loss.set(seed, quota - spreader.count);
      return seed;
    };
    seeds = yield* pruneSeeds(spreader, seeds, { quota, settle, isOver: () => false });
    const excess = seeds.reduce((total, v) => total + cost[v], -budget);
    const dropped =
      excess > 0
        ? weakest(
            seeds.filter((v) => cost[v] > 0),
            loss,
            cost,
            excess,
          )
        : new Set();
    if (dropped.size === 0) return activate(seeds);
    seeds = seeds.filter((v) => !dropped.has(v));
  }
}

function weakest(
  seeds: number[],
  losses: ReadonlyMap<number, number>,
  cost: Float64Array,
  excess: number,
): Set<number> {
  const { sameLoss, batch, smallLoss, collapse } = PARAMETERS;
  const loss = (v: number): number => losses.get(v) as number;
  const worth = new Map<number, number>();
  seeds.sort((u, v) => loss(u) - loss(v));
  for (let from = 0, to = 0; from < seeds.length; from = to) {
    let freed = 0;
    for (; to < seeds.length && loss(seeds[to]) <= (1 + sameLoss) * loss(seeds[from]); to++) freed += cost[seeds[to]];
    const saving = (v: number): number => Math.min(excess, loss(v) > collapse ? freed : cost[v]);
    for (const v of seeds.slice(from, to)) worth.set(v, (loss(v) - 1) / saving(v) + 1 / cost[v]);
  }
  seeds.sort((u, v) => (worth.get(u) as number) - (worth.get(v) as number));
  const dropped = new Set(seeds.slice(0, 1));
  for (let i = 1, saved = cost[seeds[0]]; i < seeds.length && loss(seeds[0]) <= collapse; i++) {
    saved += cost[seeds[i]];
    if (saved > batch * excess || loss(seeds[i]) > Math.min(collapse, smallLoss * loss(seeds[0]))) break;
    dropped.add(seeds[i]);
  }
  return dropped;
}
