import { DoubleList, IntList } from "../../../util/lists.js";
import { Hubs } from "./hubs.js";
import { Preludes } from "./preludes.js";
import type { Remainder } from "./remainder.js";
import type { Terrain } from "./terrain.js";

/** The most partial sums and moves of one remainder. Long weights can make the sums of a hub's help a subset-sum problem. */
const LIMITS = { sums: 1 << 18, moves: 1 << 12 } as const;

/**
 * The moves from a remainder. Some optimal order begins with one of them. A move activates a prelude in each piece of
 * one hub, pays the hub what it then lacks, and runs the cascade. For each choice of groups, the preludes are combined
 * as in a multiple-choice knapsack, by merging Pareto fronts (Nemhauser and Ullmann).
 */
export class Moves {
  readonly hubs: Hubs;
  readonly preludes: Preludes;
  /** By move: its cost, and the set of the vertices that stay inactive. */
  readonly cost = new DoubleList();
  readonly rest = new IntList();
  /** Moves that cost this much or more are left out. */
  limit = Infinity;
  /** By move: its hub, and its partial sum. */
  private readonly hubOf = new IntList();
  private readonly sumOf = new IntList();
  /**
   * For each partial sum: the weight that it gives the hub and its cost, and the earlier sum, the entry and the prelude
   * that it was made of.
   */
  private readonly sumHelp = new DoubleList();
  private readonly sumCost = new DoubleList();
  private readonly origin = new IntList();
  /** For the present hub: its pieces' entries, and the most weight that the pieces from each place on can give. */
  private readonly entries: Int32Array;
  private readonly helpFrom: Float64Array;
  private pieceCount = 0;
  private hub = 0;
  private deficit = 0;

  constructor(
    private readonly terrain: Terrain,
    private readonly remainder: Remainder,
  ) {
    this.hubs = new Hubs(terrain, remainder);
    this.preludes = new Preludes(terrain, remainder);
    this.entries = new Int32Array(terrain.size);
    this.helpFrom = new Float64Array(terrain.size + 1);
  }

  /**
   * Lists the moves as `list` does. Where pieces of `maxPiece` vertices give too many moves, every vertex of a core
   * becomes a hub. Returns the size of piece that was used.
   */
  listWithin(maxPiece: number, fixed?: Int32Array): number {
    if (this.list(maxPiece, fixed)) return maxPiece;
    this.list(0, fixed);
    return 0;
  }

  /**
   * Lists the moves from the remainder as it stands, with the arguments of `Hubs.choose`. Returns whether all moves
   * fitted the limits.
   */
  list(maxPiece: number, fixed?: Int32Array): boolean {
    const { hubs, preludes, remainder, entries, helpFrom } = this;
    const { width } = this.terrain;
    this.cost.length = this.rest.length = this.hubOf.length = this.sumOf.length = 0;
    this.sumHelp.length = this.sumCost.length = this.origin.length = 0;
    this.addSum(0, 0, -1, 0, 0);
    hubs.choose(maxPiece, fixed);
    for (let place = 0; place < hubs.count && this.fits; place++) {
      if (hubs.hasEarlierTwin(place)) continue;
      this.hub = hubs.list[place];
      this.deficit = remainder.missing[this.hub];
      const count = hubs.findPieces(place);
      // Pieces with one group come first, so that every choice of groups shares their sums.
      for (let p = 0, front = 0, back = count; p < count; p++) {
        const entry = preludes.of(hubs.pieces, p * width, this.hub);
        const { values: firstGroup } = preludes.firstGroup;
        entries[firstGroup[entry + 1] - firstGroup[entry] === 1 ? front++ : --back] = entry;
      }
      helpFrom[count] = 0;
      for (let p = count - 1; p >= 0; p--) helpFrom[p] = helpFrom[p + 1] + preludes.mostHelp.values[entries[p]];
      this.pieceCount = count;
      const mark = remainder.count;
      remainder.activate(this.hub);
      this.combine(0, 0, 1);
      remainder.undo(mark);
    }
    if (!this.fits) return false;
    this.dropDominated();
    return true;
  }

  /** Drops each move for which another move costs no more and leaves a subset of its inactive vertices. */
  private dropDominated(): void {
    const { width } = this.terrain;
    const [cost, rest, hubOf, sumOf] = [this.cost.values, this.rest.values, this.hubOf.values, this.sumOf.values];
    const dominates = (a: number, b: number): boolean => {
      if (cost[a] > cost[b]) return false;
      for (let w = 0; w < width; w++) if ((rest[a * width + w] & ~rest[b * width + w]) !== 0) return false;
      return true;
    };
    const copy = (from: number, to: number): void => {
      cost[to] = cost[from];
      hubOf[to] = hubOf[from];
      sumOf[to] = sumOf[from];
      for (let w = 0; w < width; w++) rest[to * width + w] = rest[from * width + w];
    };
    let kept = 0;
    for (let move = 0; move < this.cost.length; move++) {
      let other = kept - 1;
      while (other >= 0 && !dominates(other, move)) other--;
      this.remainder.steps += kept - other;
      if (other >= 0) continue;
      for (other = kept - 1; other >= 0; other--) if (dominates(move, other)) copy(--kept, other);
      copy(move, kept++);
    }
    this.cost.length = this.hubOf.length = this.sumOf.length = kept;
    this.rest.length = kept * width;
  }

  /** Makes a move of the last `list`. Returns the vertices that it activates, in order. */
  make(move: number): Int32Array {
    const { remainder } = this;
    const mark = remainder.count;
    const order = [this.hubOf.values[move]];
    const { values: origin } = this.origin;
    for (let sum = this.sumOf.values[move]; sum > 0; sum = origin[3 * sum]) {
      order.unshift(...this.preludes.orderOf(origin[3 * sum + 1], origin[3 * sum + 2]));
    }
    for (const v of order) remainder.activate(v);
    return remainder.trail.slice(mark, remainder.count);
  }

  private get fits(): boolean {
    return this.sumHelp.length <= LIMITS.sums && this.cost.length <= LIMITS.moves;
  }

  /** Tries each group of preludes of the piece at `place`, on top of the partial sums from `from` up to `to`. */
  private combine(place: number, from: number, to: number): void {
    if (place === this.pieceCount) {
      this.addMove(from, to);
      return;
    }
    const { preludes, remainder } = this;
    const { width } = this.terrain;
    const entry = this.entries[place];
    const mark = remainder.count;
    for (
      let group = preludes.firstGroup.values[entry];
      group < preludes.firstGroup.values[entry + 1] && this.fits;
      group++
    ) {
      let first = 0;
      let end = 0;
      for (let p = preludes.firstPrelude.values[group]; p < preludes.firstPrelude.values[group + 1]; p++) {
        const merged = this.sumHelp.length;
        this.merge(first, end, from, to, place, p);
        first = merged;
        end = this.sumHelp.length;
      }
      if (first === end) continue;
      for (let w = 0; w < width; w++) {
        for (let bits = preludes.reached.values[group * width + w] & remainder.words[w]; bits !== 0; bits &= bits - 1) {
          remainder.activate(32 * w + 31 - Math.clz32(bits & -bits));
        }
      }
      this.combine(place + 1, first, end);
      remainder.undo(mark);
    }
  }

  /**
   * Appends the Pareto front of two ranges of sums: those from `own` up to `ownEnd`, and those from `from` up to `to`
   * with a prelude added to each.
   */
  private merge(own: number, ownEnd: number, from: number, to: number, place: number, prelude: number): void {
    const { sumHelp, sumCost, origin, deficit } = this;
    const rate = this.terrain.rate[this.hub];
    const extraHelp = this.preludes.help.values[prelude];
    const extraCost = this.preludes.cost.values[prelude];
    // Up to this much help, the hub can use all that the later pieces give, so only the net cost matters.
    const usable = rate < Infinity ? deficit - this.helpFrom[place + 1] : -1;
    const first = sumHelp.length;
    for (let i = own, j = from; i < ownEnd || j < to; ) {
      const helps = sumHelp.values;
      const costs = sumCost.values;
      const added = j < to ? Math.min(deficit, helps[j] + extraHelp) : Infinity;
      const isOwn = i < ownEnd && helps[i] <= added;
      const source = isOwn ? i++ : j++;
      const help = isOwn ? helps[source] : added;
      const cost = isOwn ? costs[source] : costs[source] + extraCost;
      if (cost >= this.limit) continue;
      let end = sumHelp.length;
      if (end > first && cost - costs[end - 1] >= (help > helps[end - 1] ? rate * (help - helps[end - 1]) : 0))
        continue;
      while (end > first && (costs[end - 1] >= cost || help <= usable)) end--;
      sumHelp.length = sumCost.length = end;
      origin.length = 3 * end;
      const { values } = origin;
      if (isOwn) this.addSum(help, cost, values[3 * source], values[3 * source + 1], values[3 * source + 2]);
      else this.addSum(help, cost, source, this.entries[place], prelude);
    }
    this.remainder.steps += 4 * (2 + ownEnd - own + to - from);
  }

  private addSum(help: number, cost: number, before: number, entry: number, prelude: number): void {
    this.sumHelp.push(help);
    this.sumCost.push(cost);
    this.origin.push(before);
    this.origin.push(entry);
    this.origin.push(prelude);
  }

  private addMove(from: number, to: number): void {
    const { terrain, hub } = this;
    let least = Infinity;
    let best = 0;
    for (let sum = from; sum < to; sum++) {
      const total = this.sumCost.values[sum] + terrain.price(hub, this.deficit - this.sumHelp.values[sum]);
      if (total >= least) continue;
      least = total;
      best = sum;
    }
    if (least >= this.limit) return;
    this.cost.push(least);
    this.hubOf.push(hub);
    this.sumOf.push(best);
    for (let w = 0; w < terrain.width; w++) this.rest.push(this.remainder.words[w]);
  }
}
