import type { Remainder } from "./remainder.js";
import type { Terrain } from "./terrain.js";

export const MAX_PIECE = 16;

/** A member's deficit is looked up in two tables: one for the members below this bit, and one for the others. */
const LOW_BITS = MAX_PIECE / 2;
const LOW = (1 << LOW_BITS) - 1;

/** Held and Karp's dynamic program over the subsets of one piece. Bit i of a subset stands for `members[i]`. */
export class SubsetProgram {
  readonly members = new Int32Array(MAX_PIECE);
  steps = 0;
  size = 0;
  /** For each subset, the least cost of activating just that subset. */
  cost = new Float64Array(1);
  /**
   * For each subset, the least cost if its last few members may follow the hub instead, and pay for the help that the
   * hub then loses.
   */
  private patient = new Float64Array(1);
  /** By member: the weight that it gives the hub, and the weight that it gets from the hub. */
  readonly toHub = new Float64Array(MAX_PIECE);
  private readonly fromHub = new Float64Array(MAX_PIECE);
  private readonly hubLoss = new Float64Array(MAX_PIECE);
  private readonly low = new Float64Array(MAX_PIECE << LOW_BITS);
  private readonly high = new Float64Array(MAX_PIECE << LOW_BITS);
  private readonly place: Int32Array;
  private readonly inner = new Float64Array(MAX_PIECE);

  constructor(
    private readonly terrain: Terrain,
    private readonly remainder: Remainder,
  ) {
    this.place = new Int32Array(terrain.size).fill(-1);
  }

  /**
   * Solves the piece at `sets[at]` for `hub`, which is −1 for none. Returns the preludes, which are the subsets of
   * which no part can wait until after the hub, starting with the empty subset.
   */
  solve(sets: Int32Array, at: number, hub: number): number[] {
    this.tabulate(sets, at, hub);
    const { cost, patient, low, high, members, fromHub, hubLoss, terrain } = this;
    const urgent = [0];
    for (let subset = 1, end = 1 << this.size; subset < end; subset++) {
      let before = Infinity;
      let after = Infinity;
      for (let bits = subset; bits !== 0; bits &= bits - 1) {
        const i = 31 - Math.clz32(bits & -bits);
        const rest = subset ^ (1 << i);
        const deficit = low[(i << LOW_BITS) + (rest & LOW)] - high[(i << LOW_BITS) + (rest >> LOW_BITS)];
        const now = cost[rest] + terrain.price(members[i], deficit);
        const later = patient[rest] + hubLoss[i] + terrain.price(members[i], deficit - fromHub[i]);
        if (now < before) before = now;
        if (later < after) after = later;
      }
      cost[subset] = before;
      patient[subset] = Math.min(before, after);
      if (before < after) urgent.push(subset);
    }
    this.remainder.steps += this.size << this.size;
    this.steps += this.size << this.size;
    return urgent;
  }

  /** The members that are active once the subset and the hub are. */
  closure(subset: number): number {
    let closed = subset;
    for (let before = -1; before !== closed; ) {
      before = closed;
      for (let i = 0; i < this.size; i++) if (this.deficit(i, closed) <= this.fromHub[i]) closed |= 1 << i;
    }
    return closed;
  }

  /** The vertices of a subset, in an order that has its least cost. */
  orderOf(subset: number): number[] {
    const { cost, members, terrain } = this;
    const order: number[] = [];
    for (let left = subset, i = 0; left !== 0; i = (i + 1) % this.size) {
      const rest = left & ~(1 << i);
      if (rest === left || cost[rest] + terrain.price(members[i], this.deficit(i, rest)) !== cost[left]) continue;
      order.unshift(members[i]);
      left = rest;
    }
    return order;
  }

  private deficit(i: number, subset: number): number {
    return this.low[(i << LOW_BITS) + (subset & LOW)] - this.high[(i << LOW_BITS) + (subset >> LOW_BITS)];
  }

  private tabulate(sets: Int32Array, at: number, hub: number): void {
    const { members, place, inner, low, high, terrain } = this;
    const { width, start, vertex, received, given } = terrain;
    let size = 0;
    for (let w = 0; w < width; w++) {
      for (let bits = sets[at + w]; bits !== 0; bits &= bits - 1) {
        members[size] = 32 * w + 31 - Math.clz32(bits & -bits);
        place[members[size]] = size++;
      }
    }
    this.size = size;
    if (this.cost.length < 1 << size)
      [this.cost, this.patient] = [new Float64Array(1 << size), new Float64Array(1 << size)];
    for (let i = 0; i < size; i++) {
      const v = members[i];
      inner.fill(0);
      this.toHub[i] = this.fromHub[i] = 0;
      for (let a = start[v]; a < start[v + 1]; a++) {
        if (place[vertex[a]] >= 0) inner[place[vertex[a]]] = received[a];
        if (vertex[a] !== hub) continue;
        this.toHub[i] = given[a];
        this.fromHub[i] = received[a];
      }
      this.hubLoss[i] = terrain.loss(hub, this.toHub[i]);
      const row = i << LOW_BITS;
      low[row] = this.remainder.missing[v];
      for (let s = 1; s < 1 << Math.min(size, LOW_BITS); s++) {
        low[row + s] = low[row + (s & (s - 1))] - inner[31 - Math.clz32(s & -s)];
      }
      for (let s = 1; s < 1 << Math.max(0, size - LOW_BITS); s++) {
        high[row + s] = high[row + (s & (s - 1))] + inner[LOW_BITS + 31 - Math.clz32(s & -s)];
      }
    }
    for (let i = 0; i < size; i++) place[members[i]] = -1;
  }
}
