import { fullPayment, paymentPrice } from "../price.js";
import type { FastGoal, ScaledTask } from "../scaled-task.js";
import type { FastNetwork } from "../scaling.js";
import type { Task } from "../task.js";
import type { Payments } from "./cascade.js";
import type { Schedule } from "./schedule.js";
import { Seats, Tally } from "./tally.js";

/** What a search proposes: a schedule, or where scenarios leave no one order, the payments on the scaled network. */
export type Proposal = Schedule | Float64Array;

/** Exact payments, and the round in which they activate each vertex. */
export interface Replayed {
  readonly payments: Payments;
  readonly round: Int32Array;
}

/** To a search, a unit that a group lacks of its quota is as bad as this many units of reward are good. */
const SHORTFALL_WEIGHT = 16;

/**
 * Payments on a scaled network and the reward that they reach, kept up to date as payments rise and fall, and undoable. It
 * starts with the required vertices paid. Subclasses follow the spread: in one cascade, or over scenarios.
 */
export abstract class Campaign {
  readonly network: FastNetwork;
  readonly goal: FastGoal;
  /** What each vertex is given: 1 for a seed, or its incentive. */
  readonly payment: Float64Array;
  /** The most that each vertex may be given. */
  readonly full: Float64Array;
  /** The vertices with a payment, apart from the required ones, in no order. */
  readonly paid: number[] = [];
  readonly seats: Seats | undefined;
  /** The price of the payments, and of the tokens that the groups still need. */
  spent: number;
  /** The shares of their thresholds that the inactive vertices have received, weighed by their rewards, where that is known. */
  partialActivation = 0;
  protected ticks = 0;
  private readonly placeInPaid: Int32Array;

  constructor(
    readonly task: Task,
    readonly scaled: ScaledTask,
    readonly tally: Tally = new Tally(scaled.goal, scaled.network.size),
  ) {
    const { network, goal } = scaled;
    [this.network, this.goal] = [network, goal];
    this.payment = new Float64Array(network.size);
    this.placeInPaid = new Int32Array(network.size);
    this.full = network.threshold.map((_, v) => fullPayment(task.problem, network, v));
    for (const v of task.forbidden) this.full[v] = 0;
    this.seats = Seats.of(goal);
    this.spent = this.seats?.padding ?? 0;
    for (const v of task.required) this.book(v, this.full[v]);
    this.paid.length = 0;
  }

  /** Whether `v` is active in time, in every scenario. */
  abstract isActive(v: number): boolean;
  /** Changes the payment of a vertex that is not required, and follows the consequences. */
  abstract pay(v: number, amount: number): void;
  /** Replaces all payments with those of a solution. This cannot be undone. */
  abstract adopt(solution: Replayed): void;
  abstract proposal(): Proposal;
  /** A point to which `undo` can return, until the next `commit`. */
  abstract mark(): number;
  abstract undo(mark?: number): void;
  /** Forgets how to undo. */
  abstract commit(): void;
  /** Vertices whose activation has changed since the last commit, as far as that can make others worth more. */
  abstract moved(): number[];
  /** As `nextPayment`, for a vertex that may be paid more. */
  protected abstract leastUseful(v: number): number;

  get reached(): number {
    return this.tally.reached;
  }

  /** What heuristics maximise: the reward, less a penalty for what the groups lack. */
  get worth(): number {
    return this.tally.reached - SHORTFALL_WEIGHT * this.tally.shortfall;
  }

  /** The objective on the scaled network, or `Infinity` if the goal is missed or the budget passed. */
  objective(budget: number | undefined): number {
    if (!this.tally.meets(this.goal.quota) || this.seats?.excess) return Infinity;
    if (budget === undefined) return this.spent;
    return this.spent <= budget ? this.goal.total - this.reached : Infinity;
  }

  /** The least payment that would activate `v` sooner as things stand, or `Infinity` if it may get none that does. */
  nextPayment(v: number): number {
    return this.payment[v] >= this.full[v] || this.seats?.isClosedTo(v) ? Infinity : this.leastUseful(v);
  }

  /** A few higher payments to `v` that are worth a try, in rising order. */
  usefulPayments(v: number): number[] {
    const next = this.nextPayment(v);
    if (next === Infinity) return [];
    return this.task.deadline !== undefined && next < this.full[v] ? [next, this.full[v]] : [next];
  }

  /** No payment to the vertex adds more than this to `worth`. It is `Infinity` unless a limit is known without a trial. */
  gainLimit(_v: number): number {
    return Infinity;
  }

  /** What it would add to the spending to give `v` this amount. */
  extraCost(v: number, amount: number): number {
    const { network, task } = this;
    if (amount === Infinity) return Infinity;
    const padding = this.seats?.extraPadding(v, amount > 0) ?? 0;
    if (!network.offers) return padding + network.cost[v] * (amount - this.payment[v]);
    return (
      padding + paymentPrice(task.problem, network, v, amount) - paymentPrice(task.problem, network, v, this.payment[v])
    );
  }

  /** Like `pay`, but the consequences may wait until `settle`. */
  stage(v: number, amount: number): void {
    this.pay(v, amount);
  }

  /** Commits all changes since the last commit if `worth` is then at least `least`, and otherwise undoes them. */
  settle(least: number): boolean {
    const isKept = this.worth >= least;
    if (!isKept) this.undo();
    this.commit();
    return isKept;
  }

  /** The ticks spent since the last call. */
  takeTicks(): number {
    const { ticks } = this;
    this.ticks = 0;
    return ticks + 20;
  }

  /** Records a payment and its price. */
  protected book(v: number, amount: number): void {
    const { paid, placeInPaid, payment } = this;
    if (payment[v] === 0 && amount > 0) placeInPaid[v] = paid.push(v) - 1;
    else if (payment[v] > 0 && amount === 0) {
      const last = paid[paid.length - 1];
      paid[placeInPaid[v]] = last;
      placeInPaid[last] = placeInPaid[v];
      paid.pop();
    }
    this.spent += this.extraCost(v, amount);
    this.seats?.set(v, amount > 0);
    payment[v] = amount;
    this.ticks += 40;
  }
}
