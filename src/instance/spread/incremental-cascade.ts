import { paymentFor } from "../price.js";
import type { ScaledTask } from "../scaled-task.js";
import type { Task } from "../task.js";
import { Campaign, type Replayed } from "./campaign.js";
import { NEVER } from "./cascade.js";
import { deficitIn, type Schedule } from "./schedule.js";
import type { Tally } from "./tally.js";

/** The ticks of visiting one arc. */
const ARC_TICKS = 8;

/** The kinds of entry in the journal, which records a vertex's former time or payment. */
const [TIME, PAYMENT] = [0, 1];

/**
 * The campaign of one cascade. Under a deadline the times are the true rounds. Without one they are only some order of
 * activation, which is far cheaper to maintain.
 */
export class IncrementalCascade extends Campaign {
  /** How many vertices are active. */
  count = 0;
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
  private readonly journal: number[] = [];
  private clock = 0;

  /** Cascades that share a `tally` add up their rewards in it. */
  constructor(task: Task, scaled: ScaledTask, tally?: Tally) {
    super(task, scaled, tally);
    const { size, threshold } = scaled.network;
    this.timed = task.deadline !== undefined;
    this.seeding = task.problem === "tssw";
    this.late = task.deadline === undefined ? NEVER : task.deadline + 1;
    this.time = new Int32Array(size).fill(this.late);
    this.need = threshold.map((_, v) => this.needOf(v));
    this.support = new Float64Array(size);
    this.ahead = new Float64Array(size);
    this.advance(Array.from(threshold.keys()));
    this.commit();
  }

  isActive(v: number): boolean {
    return this.time[v] < this.late;
  }

  protected leastUseful(v: number): number {
    if (!this.timed && this.isActive(v)) return Infinity;
    if (this.seeding) return 1;
    const deficit = this.network.threshold[v] - this.ahead[v];
    return deficit > this.full[v] ? Infinity : paymentFor("otvw", this.network, v, deficit);
  }

  pay(v: number, amount: number): void {
    const before = this.payment[v];
    this.journal.push(PAYMENT, v, before);
    this.setPayment(v, amount);
    this.advance(amount < before ? this.retract(v) : [v]);
  }

  /** Replaces all payments with those that the schedule needs. This cannot be undone. */
  follow(schedule: Schedule): void {
    this.restart((v) => {
      const deficit = schedule[v] < this.late ? deficitIn(this.network, schedule, v) : 0;
      const payment =
        this.timed && schedule[v] === 0 ? Infinity : paymentFor(this.task.problem, this.network, v, deficit);
      return Math.min(payment, this.full[v]);
    });
  }

  adopt({ round }: Replayed): void {
    this.follow(round);
  }

  /** Replaces the payments of all vertices that are not required. This cannot be undone. */
  restart(paymentOf: (v: number) => number): void {
    const { size, threshold } = this.network;
    const required = new Set(this.task.required);
    for (let v = 0; v < size; v++) {
      if (!required.has(v)) this.setPayment(v, paymentOf(v));
      if (this.isActive(v)) this.tally.add(v, -1);
    }
    this.time.fill(this.late);
    this.support.fill(0);
    this.ahead.fill(0);
    this.count = this.partialActivation = this.clock = 0;
    this.advance(Array.from(threshold.keys()));
    this.commit();
  }

  proposal(): Schedule {
    return this.schedule();
  }

  schedule(): Schedule {
    return this.time.map((time) => (time < this.late ? time : NEVER));
  }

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

  commit(): void {
    this.journal.length = 0;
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
    const { reward } = this.tally;
    const from = time[v];
    let partialActivation = from === late && ahead[v] > 0 ? (-ahead[v] * reward[v]) / (threshold[v] || 1) : 0;
    for (let a = out.start[v], end = out.start[v + 1]; a < end; a++) {
      const u = out.vertex[a];
      const theirs = time[u];
      support[u] += out.weight[a] * (Number(to < theirs) - Number(from < theirs));
      const change = out.weight[a] * (Number(to < theirs - 1) - Number(from < theirs - 1));
      ahead[u] += change;
      if (theirs === late) partialActivation += (change * reward[u]) / (threshold[u] || 1);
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
    this.partialActivation +=
      to === late ? partialActivation + (early * reward[v]) / (threshold[v] || 1) : partialActivation;
    const gain = Number(to < late) - Number(from < late);
    this.count += gain;
    this.tally.add(v, gain);
    this.ticks += ARC_TICKS * (8 + 2 * (out.start[v + 1] - out.start[v]) + incoming.start[v + 1] - incoming.start[v]);
  }

  private setPayment(v: number, amount: number): void {
    this.book(v, amount);
    this.need[v] = this.needOf(v);
  }

  private needOf(v: number): number {
    const threshold = this.network.threshold[v];
    return this.seeding ? threshold * (1 - this.payment[v]) : threshold - this.payment[v];
  }
}
