// The scalar path's cascades, without a deadline and with one.
import type { Network } from "../../../instance/network.js";
import { paymentPrice } from "../../../instance/price.js";
import { payingInFull } from "../../../instance/spread/assess.js";
import { activeCount, cascade } from "../../../instance/spread/cascade.js";
import { ExactSpreader } from "../../../instance/spread/exact-spreader.js";
import { IncrementalCascade } from "../../../instance/spread/incremental-cascade.js";
import type { Schedule } from "../../../instance/spread/schedule.js";
import { Spreader } from "../../../instance/spread/spreader.js";
import type { Task } from "../../../instance/task.js";
import type { Purchases } from "../../subsolver/purchases.js";
import type { UndoableCascade } from "./scalar-spread.js";

/** The ticks of a step along an arc and back, of a call, and of one vertex or arc in an exact replay. */
const TICKS = { step: 5, call: 150, replay: 60 } as const;

/** The cascade without a deadline. Only the active set matters, and a payment activates its vertex at once. */
export class ClosedSet implements UndoableCascade {
  private readonly spreader: Spreader | ExactSpreader;

  /**
   * If `exact` is given, seeds are replayed on that network, since the scaled weights may be wrong about who activates
   * whom.
   */
  constructor(
    private readonly purchases: Purchases,
    exact?: Network,
  ) {
    const { network, threshold, given } = purchases;
    this.spreader = exact ? new ExactSpreader(exact) : new Spreader({ ...network, threshold });
    if (exact) for (const [v, seeded] of given.entries()) if (seeded > 0) this.spreader.activate(v);
  }

  takeTicks(): number {
    const { steps } = this.spreader;
    this.spreader.steps = 0;
    return TICKS.call + TICKS.step * steps;
  }

  mark(): number {
    return this.spreader.count;
  }

  undo(mark: number): void {
    this.spreader.undo(mark);
  }

  price(v: number): number {
    const { active, missing } = this.spreader;
    return active[v] ? Infinity : this.purchases.price(v, Number(missing[v]));
  }

  paid(): number {
    return 0;
  }

  pay(vertices: readonly number[]): void {
    for (const v of vertices) this.spreader.activate(v);
  }

  isActive(v: number): boolean {
    return this.spreader.active[v] === 1;
  }

  meets(quota: number): boolean {
    return this.spreader.count >= quota;
  }

  settledSince(mark: number): Iterable<number> {
    return this.spreader.trail.subarray(mark, this.spreader.count);
  }

  schedule(): Schedule {
    return this.spreader.schedule();
  }
}

/** The cascade under a deadline, where an active vertex can still gain from a payment, by activating sooner. */
export class TimedCascade implements UndoableCascade {
  private readonly cascade: IncrementalCascade;
  private replayTicks = 0;

  /** On rounded weights, the scaled network only picks the seed sets that are worth an exact replay. */
  constructor(
    purchases: Purchases,
    private readonly task: Task,
    private readonly isRounded: boolean,
  ) {
    this.cascade = new IncrementalCascade(task, purchases.network);
    for (const [v, amount] of purchases.given.entries())
      if (amount > this.cascade.payment[v]) this.cascade.pay(v, amount);
  }

  takeTicks(): number {
    const ticks = TICKS.call + this.replayTicks + this.cascade.takeTicks();
    this.replayTicks = 0;
    return ticks;
  }

  mark(): number {
    return this.cascade.mark();
  }

  undo(mark: number): void {
    this.cascade.undo(mark);
  }

  price(v: number): number {
    return this.cascade.extraCost(v, this.cascade.nextPayment(v));
  }

  paid(v: number): number {
    const { task, network } = this.cascade;
    return paymentPrice(task.problem, network, v, this.cascade.payment[v]);
  }

  pay(vertices: readonly number[]): void {
    const amounts = vertices.map((v) => this.cascade.nextPayment(v));
    for (const [i, v] of vertices.entries()) this.cascade.pay(v, amounts[i]);
  }

  isActive(v: number): boolean {
    return this.cascade.isActive(v);
  }

  meets(quota: number): boolean {
    if (this.cascade.count < quota) return false;
    return !this.isRounded || activeCount(this.schedule(), this.task.deadline) >= quota;
  }

  settledSince(): Iterable<number> {
    return [];
  }

  schedule(): Schedule {
    if (!this.isRounded) return this.cascade.schedule();
    const { task, network } = this.cascade;
    this.replayTicks += TICKS.replay * (network.size + network.in.vertex.length);
    return cascade(
      "tssw",
      task.network,
      payingInFull(task, (v) => this.cascade.payment[v] > 0),
    );
  }
}
