import type { FastNetwork } from "../../instance/scaling.js";
import { KnapsackSubproblem } from "./knapsack-subproblem.js";

/**
 * For each vertex, the price of staying out and whether it does stay out. `table` is room for a sum for each subset of
 * a block.
 */
export interface Absences {
  readonly forfeit: Float64Array;
  readonly absent: Uint8Array;
  readonly table: Float64Array;
}

/** A few vertices whose best order is found exactly, while they buy their arcs from outside at given prices. */
export class Block {
  readonly ticks: number;
  private readonly subproblems: KnapsackSubproblem[] = [];
  /** Every deficit that the other members can leave a member with, and the least outlay that covers each. */
  private readonly deficits: number[] = [];
  private readonly firstDeficit: number[] = [0];
  private readonly outlays: Float64Array;
  /** At `set · size + i`: which of `deficits` member i has when it comes right after the rest of the set. */
  private readonly lastDeficit: Int32Array;

  /** An arc with no opposite arc cannot conflict with another block's order, so it is free. */
  constructor(
    network: FastNetwork,
    private readonly members: readonly number[],
    opposite: Int32Array,
    price: Float64Array,
  ) {
    const { start, vertex, weight } = network.in;
    const size = members.length;
    this.lastDeficit = new Int32Array(size << size);
    let ticks = 2 * (size << size);
    for (const [i, v] of members.entries()) {
      const inner = new Float64Array(size);
      const outer: number[] = [];
      let threshold = network.threshold[v];
      for (let a = start[v]; a < start[v + 1]; a++) {
        const member = members.indexOf(vertex[a]);
        if (member >= 0) inner[member] = weight[a];
        else if (opposite[a] < 0) threshold -= weight[a];
        else if (weight[a] > 0) outer.push(a);
      }
      this.tabulateDeficits(i, threshold, inner);
      this.subproblems.push(new KnapsackSubproblem(network, v, outer, price));
      ticks += 100 + 60 * outer.length + this.subproblems[i].ticks * (this.firstDeficit[i + 1] - this.firstDeficit[i]);
    }
    this.outlays = new Float64Array(this.deficits.length);
    this.ticks = ticks;
  }

  /**
   * The least outlay over all orders, by dynamic programming in `least`. `bought` receives the arcs that the best order
   * buys. With `absences`, members may stay out at their price, and the members that do are marked.
   */
  solve(least: Float64Array, bought: Float64Array, absences?: Absences): number {
    const { subproblems, deficits, firstDeficit, outlays, lastDeficit } = this;
    const size = subproblems.length;
    for (let i = 0; i < size; i++) {
      subproblems[i].refresh();
      for (let d = firstDeficit[i]; d < firstDeficit[i + 1]; d++) outlays[d] = subproblems[i].least(deficits[d]);
    }
    const all = (1 << size) - 1;
    for (let set = 1; set <= all; set++) {
      let best = Infinity;
      for (let bits = set; bits !== 0; bits &= bits - 1) {
        const bit = bits & -bits;
        const total = least[set ^ bit] + outlays[lastDeficit[set * size + 31 - Math.clz32(bit)]];
        if (total < best) best = total;
      }
      least[set] = best;
    }
    const { present, forfeited } = absences ? this.leaveOut(least, absences) : { present: all, forfeited: 0 };
    for (let set = present, i = 0; set !== 0; i = (i + 1) % size) {
      const d = lastDeficit[set * size + i];
      if (!(set & (1 << i)) || least[set ^ (1 << i)] + outlays[d] !== least[set]) continue;
      subproblems[i].least(deficits[d], bought);
      set ^= 1 << i;
    }
    return least[present] + forfeited;
  }

  private leaveOut(least: Float64Array, { forfeit, absent, table }: Absences): { present: number; forfeited: number } {
    const { members } = this;
    const all = (1 << members.length) - 1;
    let best = 0;
    for (let out = 1; out <= all; out++) {
      table[out] = table[out & (out - 1)] + forfeit[members[31 - Math.clz32(out & -out)]];
      if (least[all ^ out] + table[out] < least[all ^ best] + table[best]) best = out;
    }
    for (const [i, v] of members.entries()) absent[v] = (best >> i) & 1;
    return { present: all ^ best, forfeited: table[best] };
  }

  private tabulateDeficits(member: number, threshold: number, inner: Float64Array): void {
    const size = inner.length;
    const neighbours = inner.reduce((set, weight, i) => (weight > 0 ? set | (1 << i) : set), 0);
    const known = new Map<number, number>();
    const { deficits, lastDeficit } = this;
    const numbered = (deficit: number): number => {
      if (!known.has(deficit)) known.set(deficit, deficits.push(deficit) - 1);
      return known.get(deficit) as number;
    };
    lastDeficit[member] = numbered(Math.max(0, threshold));
    for (let set = 1; set < 1 << size; set++) {
      const bit = set & -set;
      const without = lastDeficit[(set ^ bit) * size + member];
      lastDeficit[set * size + member] =
        bit & neighbours ? numbered(Math.max(0, deficits[without] - inner[31 - Math.clz32(bit)])) : without;
    }
    this.firstDeficit.push(deficits.length);
  }
}
