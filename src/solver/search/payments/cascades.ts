// The scalar path's cascades: a closed set where only the active vertices matter, and otherwise a campaign.
import { countGoal } from "../../../instance/goal.js";
import type { Network } from "../../../instance/network.js";
import { paymentPrice } from "../../../instance/price.js";
import { type FastGoal, type ScaledTask, scaleGoal } from "../../../instance/scaled-task.js";
import { payingInFull } from "../../../instance/spread/assess.js";
import type { Campaign } from "../../../instance/spread/campaign.js";
import { cascade } from "../../../instance/spread/cascade.js";
import { ExactSpreader } from "../../../instance/spread/exact-spreader.js";
import { Spreader } from "../../../instance/spread/spreader.js";
import { Tally } from "../../../instance/spread/tally.js";
import type { Task } from "../../../instance/task.js";
import { campaignFor } from "../../subsolver/campaigns/campaign-for.js";
import type { Purchases } from "../../subsolver/purchases.js";
import type { Found, Question } from "./enumeration.js";
import type { UndoableCascade } from "./scalar-spread.js";

/** The ticks of a step along an arc and back, of a call, and of one vertex or arc in an exact replay. */
const TICKS = { step: 5, call: 150, replay: 60 } as const;

/** The cascade without a deadline. Only the active set matters, and a payment activates its vertex at once. */
export class ClosedSet implements UndoableCascade {
  private readonly spreader: Spreader | ExactSpreader;
  private readonly tally: Tally;
  /** How much of the trail the tally has counted. */
  private counted = 0;

  /**
   * If `exact` is given, seeds are replayed on that network, since the scaled weights may be wrong about who activates
   * whom.
   */
  constructor(
    private readonly purchases: Purchases,
    goal: FastGoal = scaleGoal(countGoal(purchases.network.size)),
    exact?: Network,
  ) {
    const { network, threshold, given } = purchases;
    this.tally = new Tally(goal, network.size);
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
    while (this.counted > mark) this.tally.add(this.spreader.trail[--this.counted], -1);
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

  meets({ quota }: Question): boolean {
    const { tally, spreader } = this;
    while (this.counted < spreader.count) tally.add(spreader.trail[this.counted++], 1);
    return tally.meets(quota);
  }

  settledSince(mark: number): Iterable<number> {
    return this.spreader.trail.subarray(mark, this.spreader.count);
  }

  solution(spent: number): Found {
    return { proposal: this.spreader.schedule(), reward: this.tally.reached, spent };
  }
}

/** Under a deadline or scenarios, an active vertex can still gain from a payment: by activating sooner, or more often. */
export class CampaignCascade implements UndoableCascade {
  private readonly cascade: Campaign;
  private replayTicks = 0;

  /** On rounded weights, the scaled network only picks the seed sets that are worth an exact replay. */
  constructor(
    purchases: Purchases,
    task: Task,
    scaled: ScaledTask,
    private readonly isRounded: boolean,
  ) {
    // `SeatedCascade` keeps the limits on seeds, in a way that allows group testing.
    const groups = scaled.goal.groups && { ...scaled.goal.groups, minPaid: 0, maxPaid: Infinity };
    this.cascade = campaignFor({ task, scaled: { ...scaled, goal: { ...scaled.goal, groups } } });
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
    const campaign = this.cascade;
    // Where more costs no more, the largest payment stands for all that have its price.
    const amounts = vertices.map((v) => (campaign.network.cost[v] === 0 ? campaign.full[v] : campaign.nextPayment(v)));
    for (const [i, v] of vertices.entries()) campaign.pay(v, amounts[i]);
  }

  isActive(v: number): boolean {
    return this.cascade.isActive(v);
  }

  meets({ quota }: Question): boolean {
    return this.cascade.tally.meets(quota) && (!this.isRounded || this.replay().tally.meets(quota));
  }

  settledSince(): Iterable<number> {
    return [];
  }

  solution(spent: number): Found {
    const { proposal, tally } = this.isRounded
      ? this.replay()
      : { proposal: this.cascade.proposal(), tally: this.cascade.tally };
    return { proposal, reward: tally.reached, spent };
  }

  /** The exact cascade of the seeds, under a deadline. */
  private replay(): { proposal: Int32Array; tally: Tally } {
    const { task, network, goal, payment } = this.cascade;
    this.replayTicks += TICKS.replay * (network.size + network.in.vertex.length);
    const round = cascade(
      "tssw",
      task.network,
      payingInFull(task, (v) => payment[v] > 0),
    );
    const tally = new Tally(goal, network.size);
    for (const [v, time] of round.entries()) if (time <= (task.deadline as number)) tally.add(v, 1);
    return { proposal: round, tally };
  }
}
