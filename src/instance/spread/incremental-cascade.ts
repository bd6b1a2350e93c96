import { fullPayment, paymentFor, paymentPrice } from "../price.js";
import type { FastNetwork } from "../scaling.js";
import type { Task } from "../task.js";
import { NEVER } from "./cascade.js";
import { deficitIn, type Schedule } from "./schedule.js";

/** The ticks of visiting one arc. */
const ARC_TICKS = 8;

/** The kinds of entry in the journal, which records a vertex's former time or payment. */
const [TIME, PAYMENT] = [0, 1];

/**
 * Payments and the cascade that they cause, kept up to date as payments rise and fall, and undoable.
 * Under a deadline the times are the true rounds. Without one they are only some order of activation, which is far
 * cheaper to maintain. It starts with the required vertices paid.
 */
export class IncrementalCascade {
  /** What each vertex is given: 1 for a seed, or its incentive. */
  readonly payment: Float64Array;
  /** The most that each vertex may be given. */
  readonly full: Float64Array;
  /** The vertices with a payment, apart from the required ones, in no order. */
  readonly paid: number[] = [];
  count = 0;
  spent = 0;
  /** The shares of their thresholds that the inactive vertices have received, added up. */
  partialActivation = 0;
  private ticks = 0;
  private readonly time: Int32Array;
  /** The time of an inactive vertex. */
  private readonly late: number;
  private readonly timed: boolean;
  private readonly seeding: boolean;
  /** The weight that each vertex needs from its neighbours. */
  private readonly need: Float64Array;
  /**
   * `support` is the weight that each vertex gets in time for its round, and `ahead` the weight in time for the round
   * before.
   */
  private readonly support: Float64Array;
  private readonly ahead: Float64Array;
  private readonly placeInPaid: Int32Array;
  private readonly journal: number[] = [];
  private clock = 0;

  constructor(
    readonly task: Task,
    readonly network: FastNetwork,
  ) {
    const { size, threshold } = network;
    this.timed = task.deadline !== undefined;
    this.seeding = task.problem === "tssw";
    this.late = task.deadline === undefined ? NEVER : task.deadline + 1;
    this.time = new Int32Array(size).fill(this.late);
    this.need = threshold.slice();
    this.payment = new Float64Array(size);
    this.support = new Float64Array(size);
    this.ahead = new Float64Array(size);
    this.placeInPaid = new Int32Array(size);
    this.full = threshold.map((_, v) => fullPayment(task.problem, network, v));
    for (const v of task.forbidden) this.full[v] = 0;
    for (const v of task.required) this.setPayment(v, this.full[v]);
    this.paid.length = 0;
    this.advance(Array.from(threshold.keys()));
    this.commit();
  }

  isActive(v: number): boolean {
    return this.time[v] < this.late;
  }

  /** The objective on the scaled network, or `Infinity` if the quota is missed or the budget passed. */
  objective(budget: number | undefined): number {
    if (this.count < this.task.quota) return Infinity;
    if (budget === undefined) return this.spent;
    return this.spent <= budget ? this.network.size - this.count : Infinity;
  }

  /** The least payment that would activate `v` sooner as things stand, or `Infinity` if it may get none that does. */
  nextPayment(v: number): number {
    if (this.payment[v] >= this.full[v] || (!this.timed && this.isActive(v))) return Infinity;
    if (this.seeding) return 1;
    const deficit = this.network.threshold[v] - this.ahead[v];
    return deficit > this.full[v] ? Infinity : paymentFor("otvw", this.network, v, deficit);
  }

  /** What it would add to the spending to give `v` this amount. */
  extraCost(v: number, amount: number): number {
    const { network, task } = this;
    if (amount === Infinity) return Infinity;
    if (!network.offers) return network.cost[v] * (amount - this.payment[v]);
    return paymentPrice(task.problem, network, v, amount) - paymentPrice(task.problem, network, v, this.payment[v]);
  }

  /** Changes the payment of a vertex that is not required, and follows the consequences. */
  pay(v: number, amount: number): void {
    const before = this.payment[v];
    this.journal.push(PAYMENT, v, before);
    this.setPayment(v, amount);
    this.advance(amount < before ? this.retract(v) : [v]);
  }

  /** Replaces all payments with those that the schedule needs. This cannot be undone. */
  follow(schedule: Schedule): void {
    const { size, threshold } = this.network;
    const required = new Set(this.task.required);
    for (let v = 0; v < size; v++) {
      const deficit = schedule[v] < this.late ? deficitIn(this.network, schedule, v) : 0;
      const payment =
        this.timed && schedule[v] === 0 ? Infinity : paymentFor(this.task.problem, this.network, v, deficit);
      if (!required.has(v)) this.setPayment(v, Math.min(payment, this.full[v]));
    }
    this.time.fill(this.late);
    this.support.fill(0);
    this.ahead.fill(0);
    this.count = this.partialActivation = this.clock = 0;
    this.advance(Array.from(threshold.keys()));
    this.commit();
  }

  schedule(): Schedule {
    return this.time.map((time) => (time < this.late ? time : NEVER));
  }

  /** A point to which `undo` can return, until the next `commit`. */
  mark(): number {
    return this.journal.length;
  }

  undo(mark = 0): void {
    const { journal } = this;
    for (let i = journal.length - 3; i >= mark; i -= 3) {
      const v = journal[i + 1];
      if (journal[i] === PAYMENT) this.setPayment(v, journal[i + 2]);
      else {
        if (!this.timed && journal[i + 2] === NEVER) this.clock--;
        this.setTime(v, journal[i + 2]);
      }
    }
    journal.length = mark;
  }

  /** The vertices whose time has changed since the last commit, once for each change. */
  moved(): number[] {
    const { journal } = this;
    const moved: number[] = [];
    for (let i = 0; i < journal.length; i += 3) if (journal[i] === TIME) moved.push(journal[i + 1]);
    return moved;
  }

  /** Forgets how to undo. */
  commit(): void {
    this.journal.length = 0;
  }

  /** The ticks spent since the last call. */
  takeTicks(): number {
    const { ticks } = this;
    this.ticks = 0;
    return ticks + 20;
  }

  /**
   * Deactivates `first` if it has lost its support, and then every vertex that relied on it. Some may activate again by
   * other arcs.
   */
  private retract(first: number): number[] {
    const { start, vertex } = this.network.out;
    if (!this.isUnsupported(first)) return [];
    const dropped = [first];
    this.move(first, this.late);
    for (let i = 0; i < dropped.length; i++) {
      for (let a = start[dropped[i]], end = start[dropped[i] + 1]; a < end; a++) {
        if (!this.isUnsupported(vertex[a])) continue;
        this.move(vertex[a], this.late);
        dropped.push(vertex[a]);
      }
    }
    return dropped;
  }

  /** Moves the queued vertices as early as they can be, and then every vertex that gains by that. */
  private advance(queue: number[]): void {
    const { start, vertex } = this.network.out;
    for (let i = 0; i < queue.length; i++) {
      const u = queue[i];
      if (!this.canAdvance(u)) continue;
      this.move(u, this.timed ? this.earliestRound(u) : ++this.clock);
      for (let a = start[u]; a < start[u + 1]; a++) if (this.canAdvance(vertex[a])) queue.push(vertex[a]);
    }
  }

  private startsActive(v: number): boolean {
    return this.seeding ? this.payment[v] > 0 : this.need[v] <= 0;
  }

  private isUnsupported(v: number): boolean {
    const time = this.time[v];
    return time === 0 ? !this.startsActive(v) : time < this.late && this.support[v] < this.need[v];
  }

  private canAdvance(v: number): boolean {
    if (this.ahead[v] < this.need[v]) return false;
    const time = this.time[v];
    return this.timed ? time > 1 || (time === 1 && this.startsActive(v)) : time === NEVER;
  }

  private earliestRound(v: number): number {
    if (this.startsActive(v)) return 0;
    const { start, vertex, weight } = this.network.in;
    let round = this.time[v];
    while (round > 1) {
      let [received, latest] = [0, 0];
      for (let a = start[v]; a < start[v + 1]; a++) {
        const time = this.time[vertex[a]];
        if (time >= round - 1) continue;
        received += weight[a];
        if (time > latest) latest = time;
      }
      if (received < this.need[v]) break;
      round = latest + 1;
    }
    return round;
  }

  private move(v: number, time: number): void {
    this.journal.push(TIME, v, this.time[v]);
    this.setTime(v, time);
  }

  private setTime(v: number, to: number): void {
    const { time, support, ahead, late } = this;
    const { threshold, out, in: incoming } = this.network;
    const from = time[v];
    let partialActivation = from === late && ahead[v] > 0 ? -ahead[v] / (threshold[v] || 1) : 0;
    for (let a = out.start[v], end = out.start[v + 1]; a < end; a++) {
      const u = out.vertex[a];
      const theirs = time[u];
      support[u] += out.weight[a] * (Number(to < theirs) - Number(from < theirs));
      const change = out.weight[a] * (Number(to < theirs - 1) - Number(from < theirs - 1));
      ahead[u] += change;
      if (theirs === late) partialActivation += change / (threshold[u] || 1);
    }
    let inTime = 0;
    let early = 0;
    for (let a = incoming.start[v], end = incoming.start[v + 1]; a < end; a++) {
      const theirs = time[incoming.vertex[a]];
      if (theirs < to) inTime += incoming.weight[a];
      if (theirs < to - 1) early += incoming.weight[a];
    }
    time[v] = to;
    support[v] = inTime;
    ahead[v] = early;
    this.partialActivation += to === late ? partialActivation + early / (threshold[v] || 1) : partialActivation;
    this.count += Number(to < late) - Number(from < late);
    this.ticks += ARC_TICKS * (8 + 2 * (out.start[v + 1] - out.start[v]) + incoming.start[v + 1] - incoming.start[v]);
  }

  private setPayment(v: number, amount: number): void {
    const { paid, placeInPaid, payment } = this;
    if (payment[v] === 0 && amount > 0) placeInPaid[v] = paid.push(v) - 1;
    else if (payment[v] > 0 && amount === 0) {
      const last = paid[paid.length - 1];
      paid[placeInPaid[v]] = last;
      placeInPaid[last] = placeInPaid[v];
      paid.pop();
    }
    this.spent += this.extraCost(v, amount);
    payment[v] = amount;
    this.need[v] = this.seeding ? this.network.threshold[v] * (1 - amount) : this.network.threshold[v] - amount;
    this.ticks += 40;
  }
}
