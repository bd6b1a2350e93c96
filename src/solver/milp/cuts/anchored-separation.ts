import type { FastNetwork } from "../../../instance/scaling.js";
import type { Random } from "../../../util/random.js";
import type { Work } from "../../../util/work.js";
import { type AnchoredRow, AnchoredRowFinder } from "./anchored-rows.js";
import { RootedRowFinder } from "./rooted-rows.js";

const PARAMETERS = {
  /** The ticks that each round gives to growing sets: the first figure, and the second for each arc. */
  growthTicks: [2e7, 400],
  /** In this many first rounds the cheap rows are enough. */
  cheapRounds: 2,
  /** No set is grown from a vertex that is seeded this much. */
  maxRootValue: 0.9,
} as const;

/** Makes up for the rounding of a row's quotients, for each of its terms. */
export const ROUNDING_ROOM = 1e-9;

/** Looks for the cheap anchored rows at every vertex in every round, and for the dear ones as far as its ticks go. */
export class AnchoredSeparator {
  /** Whether the last round was content with the cheap rows. */
  wasCheap = true;
  private readonly anchored: AnchoredRowFinder;
  private readonly rooted: RootedRowFinder;
  private readonly roots: Int32Array;
  private nextRoot = 0;
  private round = 0;

  constructor(network: FastNetwork, random: Random) {
    this.anchored = new AnchoredRowFinder(network, random);
    this.rooted = new RootedRowFinder(network);
    this.roots = random.shuffle(new Int32Array(network.size).map((_, v) => v));
  }

  /** The point has a value for each vertex being a seed, and for each arc's tail coming before its unseeded head. */
  *violated(seeded: Float64Array, before: Float64Array): Work<AnchoredRow[]> {
    const { anchored, rooted, roots } = this;
    const rows: AnchoredRow[] = [];
    const keep = (row: AnchoredRow | undefined): void => {
      if (row) rows.push(row);
    };
    anchored.look(seeded, before);
    for (let v = 0; v < roots.length; v++) {
      keep(anchored.single(v));
      keep(rooted.find(v, seeded, before));
      if (v % 1024 === 0) yield this.takeTicks();
    }
    this.wasCheap = this.round++ < PARAMETERS.cheapRounds && rows.length > 0;
    let left = this.wasCheap ? 0 : PARAMETERS.growthTicks[0] + PARAMETERS.growthTicks[1] * before.length;
    for (let tried = 0; tried < roots.length && left > 0; tried++) {
      const root = roots[this.nextRoot++ % roots.length];
      if (seeded[root] < PARAMETERS.maxRootValue) keep(anchored.grow(root));
      const ticks = this.takeTicks();
      left -= ticks;
      yield ticks;
    }
    return rows;
  }

  private takeTicks(): number {
    const ticks = 8 * (this.anchored.steps + this.rooted.steps);
    this.anchored.steps = this.rooted.steps = 0;
    return ticks;
  }
}
