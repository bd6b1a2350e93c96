import { paymentFor } from "../../../instance/price.js";
import { type ScaledTask, scaledPayment } from "../../../instance/scaled-task.js";
import { Campaign, type Replayed } from "../../../instance/spread/campaign.js";
import type { Tally } from "../../../instance/spread/tally.js";
import type { Task } from "../../../instance/task.js";

const PARAMETERS = {
  /**
   * A change is given up once its gain so far is `deviations` standard errors short of what it needs, after `least` blocks
   * (racing). Most changes are bad, and a few blocks show that.
   */
  racing: { least: 3, deviations: 1 },
  /** An incentive is tried at the amounts that would tip its vertex in these shares of the scenarios where it is inactive. */
  quantiles: [0.3, 0.6, 0.9, 1],
} as const;

/** The spread in all scenarios, which come in blocks that can change one at a time. It counts the reward in a `Tally`. */
export interface Blocks {
  readonly count: number;
  /** Starts afresh from these payments. */
  reset(payment: Float64Array): void;
  pay(block: number, v: number, before: number, amount: number): void;
  isActive(v: number): boolean;
  /** For each scenario in which a higher payment can activate `v` sooner, the least payment that does. */
  tippingPayments(v: number, payment: number): number[];
  /** As in `Campaign`. */
  gainLimit?(v: number): number;
  mark(): number;
  undo(mark: number): void;
  commit(): void;
  moved(): number[];
  takeTicks(): number;
}

/** A campaign whose reward is added up over scenarios. */
export class ScenarioCampaign extends Campaign {
  private readonly blocks: Blocks;
  /** Each change since the last commit. Those from `settled` on are staged, and have not reached the blocks. */
  private readonly journal: { v: number; before: number; amount: number; mark: number }[] = [];
  private settled = 0;
  /** Races start from a different block each time, so that no block has more say than another. */
  private firstBlock = 0;

  constructor(task: Task, scaled: ScaledTask, blocksFor: (tally: Tally) => Blocks) {
    super(task, scaled);
    this.blocks = blocksFor(this.tally);
    this.blocks.reset(this.payment);
  }

  isActive(v: number): boolean {
    return this.blocks.isActive(v);
  }

  pay(v: number, amount: number): void {
    this.stage(v, amount);
    for (let block = 0; block < this.blocks.count; block++) this.apply(block);
    this.settled = this.journal.length;
  }

  override stage(v: number, amount: number): void {
    this.journal.push({ v, before: this.payment[v], amount, mark: this.blocks.mark() });
    this.book(v, amount);
  }

  override settle(least: number): boolean {
    const { count } = this.blocks;
    const { racing } = PARAMETERS;
    // While a group falls short, a change may be worth more than the reward that it gains.
    const needed = this.tally.shortfall > 0 ? -Infinity : (least - this.worth) / count;
    let [sum, squares] = [0, 0];
    for (let done = 1; done <= count; done++) {
      const { reached } = this;
      this.firstBlock = (this.firstBlock + 1) % count;
      this.apply(this.firstBlock);
      sum += this.reached - reached;
      squares += (this.reached - reached) ** 2;
      if (done < racing.least) continue;
      const variance = Math.max(0, squares - (sum * sum) / done) / (done - 1);
      if (sum / done + racing.deviations * Math.sqrt(variance * (1 / done - 1 / count)) < needed)
        return super.settle(Infinity);
    }
    return super.settle(least);
  }

  adopt({ payments }: Replayed): void {
    const { task, network, scaled, full } = this;
    const required = new Set(task.required);
    for (let v = 0; v < network.size; v++) {
      if (required.has(v) || (payments[v] === 0n && this.payment[v] === 0)) continue;
      this.book(v, Math.min(full[v], scaledPayment(task.problem, network, scaled.divisors, v, payments[v])));
    }
    this.commit();
    this.blocks.reset(this.payment);
  }

  proposal(): Float64Array {
    return this.payment.slice();
  }

  mark(): number {
    return this.journal.length;
  }

  undo(mark = 0): void {
    const { journal } = this;
    if (mark >= journal.length) return;
    this.blocks.undo(journal[mark].mark);
    for (const { v, before } of journal.splice(mark).reverse()) this.book(v, before);
    this.settled = mark;
  }

  commit(): void {
    this.journal.length = this.settled = 0;
    this.blocks.commit();
  }

  moved(): number[] {
    return this.blocks.moved();
  }

  override usefulPayments(v: number): number[] {
    if (this.task.problem === "tssw" || this.nextPayment(v) === Infinity) return super.usefulPayments(v);
    const rising = Float64Array.from(this.blocks.tippingPayments(v, this.payment[v])).sort();
    const amounts = PARAMETERS.quantiles.map((share) => rising[Math.ceil(share * rising.length) - 1]);
    if (this.task.deadline !== undefined) amounts.push(this.full[v]);
    return [...new Set(amounts.map((amount) => paymentFor("otvw", this.network, v, Math.min(amount, this.full[v]))))];
  }

  override gainLimit(v: number): number {
    return this.tally.shortfall > 0 ? Infinity : (this.blocks.gainLimit?.(v) ?? Infinity);
  }

  override takeTicks(): number {
    return super.takeTicks() + this.blocks.takeTicks();
  }

  protected leastUseful(v: number): number {
    if (this.task.problem === "tssw") return this.task.deadline === undefined && this.isActive(v) ? Infinity : 1;
    const least = this.blocks.tippingPayments(v, this.payment[v]).reduce((low, own) => Math.min(low, own), Infinity);
    return least > this.full[v] ? Infinity : paymentFor("otvw", this.network, v, least);
  }

  private apply(block: number): void {
    const { journal, blocks } = this;
    for (let i = this.settled; i < journal.length; i++)
      blocks.pay(block, journal[i].v, journal[i].before, journal[i].amount);
  }
}
