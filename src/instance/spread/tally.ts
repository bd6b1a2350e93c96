// What searches keep count of beside the cascade: the reward reached, and the seats taken in each group.
import { limitsSeeds } from "../goal.js";
import type { FastGoal } from "../scaled-task.js";

/** The reward that is reached, against a goal. */
export class Tally {
  reached = 0;
  /** What the groups lack of their quotas, added up. */
  shortfall: number;
  readonly reward: Float64Array;
  private readonly lacking: Float64Array;

  constructor(
    private readonly goal: FastGoal,
    size: number,
  ) {
    this.reward = goal.reward ?? new Float64Array(size).fill(1);
    this.lacking = Float64Array.from(goal.groups?.quota ?? []);
    this.shortfall = this.lacking.reduce((total, own) => total + own, 0);
  }

  /** Counts `v` as reached this many times more, which may be negative. */
  add(v: number, times: number): void {
    const gain = times * this.reward[v];
    this.reached += gain;
    const group = this.goal.groups?.groupOf[v] ?? -1;
    if (group < 0) return;
    const before = this.lacking[group];
    this.lacking[group] = before - gain;
    this.shortfall += Math.max(0, before - gain) - Math.max(0, before);
  }

  meets(quota: number): boolean {
    return this.reached >= quota && this.shortfall === 0;
  }
}

/** How many vertices of each group are paid, and what the tokens cost that bring the groups up to their minimum. */
export class Seats {
  /** How many vertices are paid beyond their groups' maximum, plus 1 for each group that is too small for its minimum. */
  excess = 0;
  /** The price of the tokens. */
  padding = 0;
  /** Each vertex's group, or -1 if it takes no seat. */
  readonly groupOf: Int32Array;
  private readonly isPaid: Uint8Array;
  private readonly taken: Int32Array;
  /** By group, the vertices that have a token, cheapest first. */
  private readonly byPrice: number[][];
  private readonly minPaid: number;
  private readonly maxPaid: number;
  private readonly tokenPrice: Float64Array;

  /** Undefined if the goal has no limits on seeds. */
  static of(goal: FastGoal): Seats | undefined {
    return goal.groups && limitsSeeds(goal) ? new Seats(goal, goal.groups) : undefined;
  }

  private constructor({ active, tokenPrice = new Float64Array() }: FastGoal, groups: NonNullable<FastGoal["groups"]>) {
    [this.minPaid, this.maxPaid, this.tokenPrice] = [groups.minPaid, groups.maxPaid, tokenPrice];
    this.groupOf = groups.groupOf.slice();
    for (const v of active) this.groupOf[v] = -1;
    this.isPaid = new Uint8Array(this.groupOf.length);
    this.taken = new Int32Array(groups.quota.length);
    this.byPrice = groups.quota.map(() => []);
    const payable = [...tokenPrice.keys()].filter((v) => tokenPrice[v] < Infinity);
    for (const v of payable.sort((u, w) => tokenPrice[u] - tokenPrice[w])) this.byPrice[this.groupOf[v]]?.push(v);
    for (const group of this.taken.keys()) this.padding += this.paddingOf(group, -1);
    this.excess = this.byPrice.filter(({ length }) => length < groups.minPaid).length;
  }

  /** Whether paying `v` would take a seat that its group does not have. */
  isClosedTo(v: number): boolean {
    return this.isPaid[v] === 0 && this.groupOf[v] >= 0 && this.taken[this.groupOf[v]] >= this.maxPaid;
  }

  isOverfull(v: number): boolean {
    return this.groupOf[v] >= 0 && this.taken[this.groupOf[v]] > this.maxPaid;
  }

  /** What `set` would add to `padding`. */
  extraPadding(v: number, isPaid: boolean): number {
    const group = this.groupOf[v];
    if (group < 0 || this.isPaid[v] === Number(isPaid) || this.taken[group] > this.minPaid) return 0;
    return this.paddingOf(group, v) - this.paddingOf(group, -1);
  }

  /** Returns whether that is a change. */
  set(v: number, isPaid: boolean): boolean {
    const group = this.groupOf[v];
    if (group < 0 || this.isPaid[v] === Number(isPaid)) return false;
    this.padding += this.extraPadding(v, isPaid);
    this.excess -= Math.max(0, this.taken[group] - this.maxPaid);
    this.isPaid[v] = Number(isPaid);
    this.taken[group] += isPaid ? 1 : -1;
    this.excess += Math.max(0, this.taken[group] - this.maxPaid);
    return true;
  }

  /** The price of a group's tokens, if the vertex `flipped` went from unpaid to paid or back. */
  private paddingOf(group: number, flipped: number): number {
    let lacking = this.minPaid - this.taken[group] - (flipped < 0 ? 0 : 1 - 2 * this.isPaid[flipped]);
    let total = 0;
    for (const v of this.byPrice[group]) {
      if (lacking <= 0) break;
      if (this.isPaid[v] !== Number(v === flipped)) continue;
      total += this.tokenPrice[v];
      lacking--;
    }
    return total;
  }
}
