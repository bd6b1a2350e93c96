import type { FastNetwork } from "../../instance/scaling.js";
import type { Schedule } from "../../instance/spread/schedule.js";
import { Heap } from "../../util/heap.js";
import type { Random } from "../../util/random.js";
import type { Work } from "../../util/work.js";
import type { SubsolverContext } from "../subsolver/context.js";
import type { Subsolver } from "../subsolver/subsolver.js";

const PARAMETERS = {
  /** What one flip more of waiting counts for, next to a row of weight 1. */
  tieBreak: 1e-10,
  /** Each swap adds 1 to the weights of up to `raised` short rows. Weights that grow any faster scramble a large cover. */
  firstWeight: 50,
  raised: 2,
  ticksPerYield: 2e5,
  /** The search runs at least this many times as long as the replays of its solutions. */
  searchPerReplay: 5,
  /** With `method: "heuristic"`, it ends after this many ticks for each vertex and arc without a gain. */
  idle: 20_000,
} as const;

/**
 * Row weighting local search (Gao, Yao, Weise and Li), for seeds that must activate everyone in one round. That is a
 * covering problem with a row for each vertex. The search keeps the cost below the best solution's, swaps seeds to cover
 * a row that is short, and raises the weights of rows that stay short, until the hard rows count the most.
 */
export const rowWeighting: Subsolver = {
  name: "row weighting",
  role: "heuristic",
  supports: ["tssw", "costs", "deadline"],
  needs: ["deadline"],
  *run(context, { random, method }) {
    const { size, in: incoming } = context.network;
    const maxIdle = method === "heuristic" ? PARAMETERS.idle * (size + incoming.vertex.length) : Infinity;
    yield* new Cover(context, random).search(maxIdle);
  },
};

/** Seeds and the rows that they leave short. A row's penalty is its weight times the share of its threshold that it lacks. */
class Cover {
  private readonly network: FastNetwork;
  private readonly isSeed: Uint8Array;
  /** The seeds, with the seed that is missed least on top. */
  private readonly seeds: Heap;
  /** The rows that are short, and the place of each in that list. */
  private readonly short: number[] = [];
  private readonly place: Int32Array;
  /** The threshold less the weight from seeds. A seed gives itself its whole threshold. */
  private readonly deficit: Float64Array;
  /** For each row, its weight over its threshold, and its heaviest arc. */
  private readonly unitPenalty: Float64Array;
  private readonly heaviest: Float64Array;
  /** For each vertex, by how much the penalties of its out-neighbours change if it becomes a seed, or ceases to be one. */
  private readonly effect: Float64Array;
  private readonly flippedAt: Float64Array;
  private cost = 0;
  /** The least cost of any cover so far, and which vertices are its seeds, until it is offered. */
  private record = Infinity;
  private pending: Uint8Array | undefined;
  private flips = 1;
  private ticks = 0;

  constructor(
    private readonly context: SubsolverContext,
    private readonly random: Random,
  ) {
    const { size, threshold, in: incoming } = context.network;
    this.network = context.network;
    this.isSeed = new Uint8Array(size);
    this.seeds = new Heap(size);
    this.place = new Int32Array(size);
    this.deficit = threshold.slice();
    this.unitPenalty = new Float64Array(size);
    this.heaviest = new Float64Array(size);
    this.effect = new Float64Array(size);
    this.flippedAt = new Float64Array(size);
    for (let v = 0; v < size; v++) {
      for (let a = incoming.start[v]; a < incoming.start[v + 1]; a++) {
        this.heaviest[v] = Math.max(this.heaviest[v], incoming.weight[a]);
      }
      if (threshold[v] === 0) continue;
      this.place[v] = this.short.push(v) - 1;
      this.raiseWeight(v, PARAMETERS.firstWeight);
    }
  }

  *search(maxIdle: number): Work {
    const { context } = this;
    let [idle, sinceOffer] = [0, 0];
    while (idle < maxIdle && this.record > 0) {
      if (context.best && context.upper < this.record) yield* this.follow(context.best);
      const before = this.record;
      while (this.ticks < PARAMETERS.ticksPerYield && this.record > 0) {
        if (this.short.length === 0) this.shrink();
        else this.swap();
      }
      idle = this.record < before ? 0 : idle + this.ticks;
      sinceOffer += this.ticks;
      if (this.pending && (this.record === 0 || sinceOffer > PARAMETERS.searchPerReplay * context.replayTicks)) {
        context.offer(new Int32Array(this.pending).map((isSeed) => 1 - isSeed));
        [this.pending, sinceOffer] = [undefined, 0];
        this.ticks += context.replayTicks;
      }
      yield this.takeTicks();
    }
  }

  private takeTicks(): number {
    const { ticks } = this;
    this.ticks = 0;
    return ticks;
  }

  /** Takes over the seeds of a solution, and keeps the weights of the rows. */
  private *follow(rounds: Schedule): Work {
    for (let v = 0; v < rounds.length; v++) {
      if (this.isSeed[v] !== Number(rounds[v] === 0)) this.flip(v);
      if (this.ticks > PARAMETERS.ticksPerYield) yield this.takeTicks();
    }
    [this.record, this.pending] = [this.context.upper, undefined];
  }

  /** Drops a seed of a cover. If a row is then short, the cover was as small as it gets for now, and is noted. */
  private shrink(): void {
    const { seeds, cost } = this;
    const dropped = seeds.size > 0 ? seeds.peek() : -1;
    if (dropped >= 0) this.flip(dropped);
    if ((dropped >= 0 && this.short.length === 0) || cost >= this.record) return;
    this.record = cost;
    this.pending = this.isSeed.slice();
    if (dropped >= 0) this.pending[dropped] = 1;
    this.ticks += 100 + this.isSeed.length / 8;
  }

  /** Seeds a vertex for a row that is short, and drops the seeds that are missed least until the cost is below the record. */
  private swap(): void {
    const { short, seeds, random, record } = this;
    const added = this.bestFor(short[random.below(short.length)]);
    this.flip(added);
    seeds.set(added, Infinity);
    while (this.cost >= record) this.flip(seeds.peek());
    if (this.isSeed[added]) seeds.set(added, this.worth(added));
    for (let i = 0; i < Math.min(short.length, PARAMETERS.raised); i++)
      this.raiseWeight(short[random.below(short.length)], 1);
  }

  /**
   * By how much the penalties change if `v` is flipped, for its cost: they fall for a new seed, and otherwise rise.
   * Of two equals, the vertex that has waited longer is flipped first.
   */
  private worth(v: number): number {
    const isSeed = this.isSeed[v];
    const own = Math.max(0, this.deficit[v] + isSeed * this.network.threshold[v]) * this.unitPenalty[v];
    const recency = (2 * isSeed - 1) * PARAMETERS.tieBreak * this.flippedAt[v];
    return (this.effect[v] + own + recency) / (this.network.cost[v] + 1e-9);
  }

  /** The best new seed for a row. The vertex that was dropped last is tabu, unless the row has no other. */
  private bestFor(row: number): number {
    const { isSeed, flippedAt, flips } = this;
    const { start, vertex } = this.network.in;
    let best = row;
    let most = flippedAt[row] < flips ? this.worth(row) : -Infinity;
    for (let a = start[row]; a < start[row + 1]; a++) {
      const v = vertex[a];
      const worth = isSeed[v] || flippedAt[v] >= flips ? -Infinity : this.worth(v);
      if (worth <= most) continue;
      best = v;
      most = worth;
    }
    this.ticks += 12 * (start[row + 1] - start[row]);
    return best;
  }

  private flip(v: number): void {
    const { cost, threshold, out } = this.network;
    const { isSeed, seeds } = this;
    const sign = isSeed[v] ? -1 : 1;
    if (sign < 0) {
      seeds.set(v, -Infinity);
      seeds.pop();
    }
    isSeed[v] ^= 1;
    this.cost += sign * cost[v];
    this.flippedAt[v] = ++this.flips;
    this.changeRow(v, -sign * threshold[v], v);
    for (let a = out.start[v]; a < out.start[v + 1]; a++) this.changeRow(out.vertex[a], -sign * out.weight[a], v);
    this.rank(v);
    this.ticks += 100 + 10 * (out.start[v + 1] - out.start[v]);
  }

  /** Adds to a row's deficit. That changes the effects of its in-neighbours, apart from that of the vertex that flips. */
  private changeRow(row: number, change: number, flipped: number): void {
    const { isSeed, effect, short, place } = this;
    const before = this.deficit[row];
    const after = before + change;
    this.deficit[row] = after;
    if (isSeed[row] && row !== flipped) this.rank(row);
    if (Math.max(before, after) <= -this.heaviest[row]) return;
    if (before <= 0 && after > 0) place[row] = short.push(row) - 1;
    else if (before > 0 && after <= 0) {
      const last = short.pop() as number;
      if (last !== row) short[place[row]] = last;
      place[last] = place[row];
    }
    const { start, vertex, weight } = this.network.in;
    const penalty = this.unitPenalty[row];
    const isShort = before > 0 || after > 0;
    for (let a = start[row], end = start[row + 1]; a < end; a++) {
      const v = vertex[a];
      if (v === flipped) continue;
      if (isSeed[v]) {
        effect[v] += penalty * (useOf(weight[a], after + weight[a]) - useOf(weight[a], before + weight[a]));
        this.rank(v);
      } else if (isShort) effect[v] += penalty * (useOf(weight[a], after) - useOf(weight[a], before));
    }
    this.ticks += (isShort ? 7 : 3) * (start[row + 1] - start[row]);
  }

  /** Puts a seed in its place in the queue. A seed at `Infinity` is tabu, and stays there. */
  private rank(v: number): void {
    const { seeds } = this;
    if (!this.isSeed[v] || (seeds.has(v) && seeds.key[v] === Infinity)) return;
    seeds.set(v, this.worth(v));
    this.ticks += 40;
  }

  /** Adds to the weight of a row that is short. */
  private raiseWeight(row: number, amount: number): void {
    const { isSeed, effect } = this;
    const { threshold, in: incoming } = this.network;
    const { start, vertex, weight } = incoming;
    const added = amount / threshold[row];
    this.unitPenalty[row] += added;
    for (let a = start[row]; a < start[row + 1]; a++) {
      effect[vertex[a]] += added * useOf(weight[a], this.deficit[row] + isSeed[vertex[a]] * weight[a]);
      if (isSeed[vertex[a]]) this.rank(vertex[a]);
    }
    this.ticks += 7 * (1 + start[row + 1] - start[row]);
  }
}

/** How much of an arc's weight a row can use, when it lacks `deficit` without that arc. */
function useOf(weight: number, deficit: number): number {
  return Math.min(weight, Math.max(deficit, 0));
}
