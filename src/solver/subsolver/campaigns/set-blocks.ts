import type { Tally } from "../../../instance/spread/tally.js";
import type { ReverseSets } from "../../../instance/uncertainty/reverse-sets.js";
import type { Blocks } from "./scenario-campaign.js";

const SET_TICKS = 20;

/** Reverse reachable sets, as one block. A seed reaches the root of each set that holds it. */
export class SetBlocks implements Blocks {
  readonly count = 1;
  /** For each set, how many seeds it holds. */
  private readonly load: Uint16Array | Int32Array;
  private readonly topReward: number;
  private readonly isSeed: Uint8Array;
  private readonly journal: number[] = [];
  private ticks = 0;

  constructor(
    private readonly scenarios: ReverseSets,
    private readonly tally: Tally,
  ) {
    this.isSeed = new Uint8Array(scenarios.start.length - 1);
    this.load = new (this.isSeed.length < 2 ** 16 ? Uint16Array : Int32Array)(this.isSeed.length * scenarios.count);
    this.topReward = tally.reward.reduce((most, own) => Math.max(most, own), 0);
  }

  reset(payment: Float64Array): void {
    for (const [v, amount] of payment.entries()) if (amount !== this.isSeed[v]) this.flip(v);
  }

  pay(_block: number, v: number, before: number, amount: number): void {
    if (amount === before) return;
    this.journal.push(v);
    this.flip(v);
  }

  isActive(v: number): boolean {
    return this.isSeed[v] === 1;
  }

  tippingPayments(v: number): number[] {
    return this.isActive(v) ? [] : [1];
  }

  gainLimit(v: number): number {
    return this.topReward * (this.scenarios.start[v + 1] - this.scenarios.start[v]);
  }

  mark(): number {
    return this.journal.length;
  }

  undo(mark: number): void {
    for (const v of this.journal.splice(mark)) this.flip(v);
  }

  commit(): void {
    this.journal.length = 0;
  }

  /** Coverage is submodular, so no seed makes another worth more. */
  moved(): number[] {
    return [];
  }

  takeTicks(): number {
    const { ticks } = this;
    this.ticks = 0;
    return ticks;
  }

  private flip(v: number): void {
    const { load, tally } = this;
    const { start, sets, count } = this.scenarios;
    const step = 1 - 2 * this.isSeed[v];
    // A set changes sides when its load is 0 before a seed comes, or 1 before a seed goes.
    const critical = this.isSeed[v];
    this.isSeed[v] += step;
    for (let i = start[v], end = start[v + 1]; i < end; ) {
      const root = Math.floor(sets[i] / count);
      let changed = 0;
      for (const last = count * (root + 1); i < end && sets[i] < last; i++) {
        changed += Number(load[sets[i]] === critical);
        load[sets[i]] += step;
      }
      tally.add(root, step * changed);
    }
    this.ticks += SET_TICKS * (start[v + 1] - start[v]);
  }
}
