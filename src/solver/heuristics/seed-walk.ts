import { leastCount } from "../../instance/goal.js";
import { paidVertices, type Schedule } from "../../instance/spread/schedule.js";
import { Spreader } from "../../instance/spread/spreader.js";
import type { Random } from "../../util/random.js";
import type { Work } from "../../util/work.js";
import type { SubsolverContext } from "../subsolver/context.js";
import { pruneSeeds } from "./seed-pruning.js";

const PARAMETERS = {
  /** A seed's replacement is sought among this many inactive vertices near it, of which so many are tried. */
  maxNearby: 48,
  maxTries: 10,
  /** Seeds are grouped into this many classes by the size of the cascade that each holds back. */
  stallClasses: 16,
} as const;

/** A walk on target sets that never raises the cost: it swaps seeds one for one, and drops those that become spare. */
export class SeedWalk {
  cost = Infinity;
  private readonly spreader: Spreader;
  private seeds: number[] = [];
  /** For each seed, how many vertices stayed inactive without it when it was last looked at. */
  private readonly stall: Int32Array;
  private readonly nearby = new Int32Array(PARAMETERS.maxNearby);
  private readonly listed: Uint8Array;

  constructor(
    private readonly context: SubsolverContext,
    private readonly random: Random,
  ) {
    this.spreader = new Spreader(context.network);
    this.stall = new Int32Array(context.network.size);
    this.listed = new Uint8Array(context.network.size);
  }

  /**
   * Starts from the seeds that an order needs, which must reach the quota. Seeds that the others make spare are
   * dropped, those with the fewest arcs for their cost first. If more vertices are active than the quota asks for, the
   * seeds that activate the fewest for their cost are dropped next.
   */
  *start(schedule: Schedule, isOver: () => boolean): Work {
    const { spreader } = this;
    const { task, network } = this.context;
    const worth = (v: number): number => this.arcCount(v) / (network.cost[v] + 1e-9);
    const unreached: number[] = [];
    spreader.undo();
    for (const v of paidVertices(network, schedule).sort((u, v) => worth(v) - worth(u))) {
      if (!spreader.active[v]) unreached.push(v);
      spreader.activate(v);
    }
    const reached = spreader.count;
    const pruning = { settle: (seed: number) => this.noted(seed), isOver };
    this.keep(unreached.reverse());
    this.keep(yield* pruneSeeds(spreader, this.seeds, { ...pruning, quota: reached }));
    if (reached === leastCount(task.goal)) return;
    const loss = (v: number): number => (this.stall[v] - (network.size - reached)) / (network.cost[v] + 1e-9);
    const cheapestFirst = this.seeds.toSorted((u, v) => loss(u) - loss(v));
    this.keep(yield* pruneSeeds(spreader, cheapestFirst, { ...pruning, quota: leastCount(task.goal) }));
  }

  /** Tries to swap or drop each seed once. Seeds that hold back the same large cascade go together, and share it. */
  *pass(isOver: () => boolean): Work {
    const magnitude = (v: number): number =>
      Math.floor(PARAMETERS.stallClasses * (this.stall[v] / this.context.network.size));
    const seeds = this.random.shuffle(this.seeds).sort((u, v) => magnitude(v) - magnitude(u));
    const settle = (seed: number): number => this.noted(this.replacement(seed));
    this.keep(yield* pruneSeeds(this.spreader, seeds, { quota: this.context.goal.quota, settle, isOver }));
  }

  *offer(): Work {
    const { context, spreader } = this;
    if (this.cost >= context.upper) return;
    spreader.undo();
    for (const v of this.seeds) spreader.activate(v);
    context.offer(spreader.schedule());
    yield context.replayTicks;
  }

  private noted(seed: number): number {
    this.stall[seed] = this.context.network.size - this.spreader.count;
    return seed;
  }

  /** An inactive vertex, no dearer than `seed`, whose cascade reaches it. Of two candidates, that with more arcs is tried. */
  private replacement(seed: number): number {
    const { spreader, nearby, random } = this;
    const { cost } = spreader.network;
    let count = this.gather(seed);
    for (let tries = 0; tries < PARAMETERS.maxTries && count > 1; tries++) {
      const [first, second] = [1 + random.below(count - 1), 1 + random.below(count - 1)];
      const drawn = this.arcCount(nearby[first]) >= this.arcCount(nearby[second]) ? first : second;
      const v = nearby[drawn];
      nearby[drawn] = nearby[--count];
      if (cost[v] <= cost[seed] && spreader.reaches(v, seed)) return v;
    }
    return seed;
  }

  /** Lists the inactive vertices nearest to the seed, itself first, and returns their number. */
  private gather(seed: number): number {
    const { spreader, nearby, listed } = this;
    const { start, vertex } = spreader.network.in;
    nearby[0] = seed;
    listed[seed] = 1;
    let count = 1;
    for (let i = 0; i < count && count < PARAMETERS.maxNearby; i++) {
      // A long list is entered at a random place, or its end would never be seen.
      const [first, degree] = [start[nearby[i]], start[nearby[i] + 1] - start[nearby[i]]];
      const offset = degree > PARAMETERS.maxNearby / 2 ? this.random.below(degree) : 0;
      for (let k = 0; k < degree && count < PARAMETERS.maxNearby; k++) {
        const u = vertex[first + ((offset + k) % degree)];
        if (spreader.active[u] || listed[u]) continue;
        listed[u] = 1;
        nearby[count++] = u;
      }
    }
    for (let i = 0; i < count; i++) listed[nearby[i]] = 0;
    spreader.steps += 6 * count;
    return count;
  }

  private arcCount(v: number): number {
    const { start } = this.context.network.out;
    return start[v + 1] - start[v];
  }

  private keep(seeds: number[]): void {
    this.seeds = seeds;
    this.cost = seeds.reduce((total, v) => total + this.context.network.cost[v], 0);
  }
}
