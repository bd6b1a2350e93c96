import type { FastNetwork } from "../../../instance/scaling.js";
import type { Random } from "../../../util/random.js";
import type { Work } from "../../../util/work.js";
import { type AnchoredRow, MIN_VIOLATION } from "./anchored-rows.js";
import { RankRowFinder } from "./rank-rows.js";

const PARAMETERS = {
  /** The ticks that each round gives to new sets. */
  roundTicks: { perVertex: 8000, perArc: 1000 },
  /** A round that finds no new row halves the next round's ticks, down to this share of `roundTicks`. */
  leastEffort: 0.05,
  /** The latest rows are kept to be tried again, this many for each vertex. */
  keptPerVertex: 2,
  /** The share of the sets that grow from a member of a row found before. */
  revisits: 0.5,
  /** The ticks of weighing one term of a kept row. */
  termTicks: 5,
} as const;

/** Rank rows are dear to find, so they are kept in a pool, and new ones are sought for as long as that pays. */
export class RankSeparator {
  private readonly finder: RankRowFinder;
  private pool: AnchoredRow[] = [];
  private effort = 1;

  constructor(
    private readonly network: FastNetwork,
    private readonly random: Random,
    certifies = false,
  ) {
    this.finder = new RankRowFinder(network, random, undefined, certifies);
  }

  /** The point is as in `AnchoredSeparator`. */
  *violated(seeded: Float64Array, before: Float64Array): Work<AnchoredRow[]> {
    const { finder, network } = this;
    const { roundTicks, leastEffort, keptPerVertex, termTicks } = PARAMETERS;
    const pool = this.pool.slice(-keptPerVertex * network.size);
    const known = pool.filter(({ seeds, arcs }) => weigh(seeds, seeded) + weigh(arcs, before) < 1 - MIN_VIOLATION);
    yield pool.reduce((ticks, { seeds, arcs }) => ticks + termTicks * (seeds.length + arcs.length), 0);
    const found: AnchoredRow[] = [];
    const allowance = roundTicks.perVertex * network.size + roundTicks.perArc * before.length;
    for (let left = this.effort * allowance; left > 0; finder.ticks = 0) {
      const row = finder.find(this.root(), seeded, before);
      if (row) found.push(row);
      left -= finder.ticks;
      yield finder.ticks;
    }
    this.effort = found.length > 0 ? 1 : Math.max(leastEffort, this.effort / 2);
    this.pool = pool.concat(found);
    return known.concat(found);
  }

  private root(): number {
    const { pool, random } = this;
    if (pool.length === 0 || random.next() >= PARAMETERS.revisits) return random.below(this.network.size);
    const { seeds } = pool[random.below(pool.length)];
    return seeds[random.below(seeds.length)][0];
  }
}

function weigh(terms: readonly [index: number, coefficient: number][], values: Float64Array): number {
  let total = 0;
  for (const term of terms) total += term[1] * values[term[0]];
  return total;
}
