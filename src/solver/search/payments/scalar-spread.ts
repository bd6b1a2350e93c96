import type { Found, Question } from "./enumeration.js";
import { LIST_LENGTH, type Spread } from "./tree.js";

/** The ticks of looking at one vertex's price. */
const PRICE_TICKS = 8;

/** One cascade that can be paid into and undone, which is all that the scalar path needs. */
export interface UndoableCascade {
  /** The ticks spent since the last call. */
  takeTicks(): number;
  mark(): number;
  undo(mark: number): void;
  /** What `pay` would add to the spending; `Infinity` if no payment helps the vertex. */
  price(v: number): number;
  /** What the vertex has cost so far. */
  paid(v: number): number;
  /** Gives each vertex the least payment that helps it as things stand. */
  pay(vertices: readonly number[]): void;
  isActive(v: number): boolean;
  meets(question: Question): boolean;
  /** The vertices that, since the mark, have become active so early that no payment can help them. */
  settledSince(mark: number): Iterable<number>;
  /** The present payments, for which the tree has spent so much. */
  solution(spent: number): Found;
}

/** The tree's states on adjacency lists and a trail, for any size, numbers and deadline. It numbers vertices by `order`. */
export class ScalarSpread implements Spread {
  ticks = 0;
  private question: Question = { quota: 0, limit: 0 };
  /** The spending on each vertex stays below its ceiling. */
  private readonly ceiling: Float64Array;
  /** Each vertex whose ceiling was lowered, with its former ceiling, and where each depth's entries start. */
  private readonly journal: number[] = [];
  private readonly journalMarks: number[] = [0];
  private readonly kept: (readonly number[])[] = [];
  private readonly marks: number[];
  private readonly list = new Int32Array(LIST_LENGTH);

  constructor(
    readonly cascade: UndoableCascade,
    private readonly order: Int32Array,
  ) {
    this.ceiling = new Float64Array(order.length);
    this.marks = [cascade.mark()];
  }

  /** Returns whether the quota is met at the root. */
  reset(question: Question): boolean {
    this.rewind(0);
    this.rewindCeilings(0);
    this.journal.length = 0;
    this.ceiling.fill(Infinity);
    this.ticks += this.order.length;
    this.question = question;
    return this.cascade.meets(question);
  }

  gather(depth: number, low: number, high: number, first: number, list: Int32Array): number {
    const { cascade, order, ceiling } = this;
    this.rewind(depth);
    this.rewindCeilings(depth);
    let count = 0;
    let rank = first;
    for (; rank < order.length && count < LIST_LENGTH; rank++) {
      const v = order[rank];
      const price = cascade.price(v);
      if (price > low && price <= high && price + cascade.paid(v) < ceiling[v]) list[count++] = rank;
    }
    this.ticks += PRICE_TICKS * (1 + rank - first);
    return count;
  }

  price(depth: number, rank: number): number {
    this.rewind(depth);
    return this.cascade.price(this.order[rank]);
  }

  isOpen(depth: number, rank: number): boolean {
    const v = this.order[rank];
    this.rewindCeilings(depth);
    return this.price(depth, rank) + this.cascade.paid(v) < this.ceiling[v];
  }

  isActive(depth: number, rank: number): boolean {
    this.rewind(depth);
    return this.cascade.isActive(this.order[rank]);
  }

  enter(depth: number, list: Int32Array, from: number, to: number): boolean {
    const { cascade } = this;
    this.rewind(depth);
    const vertices: number[] = [];
    for (let i = from; i < to; i++) vertices.push(this.order[list[i]]);
    cascade.pay(vertices);
    this.marks.push(cascade.mark());
    const isMet = cascade.meets(this.question);
    this.ticks += cascade.takeTicks();
    return isMet;
  }

  lastPayment(depth: number, low: number, high: number): number {
    const { list } = this;
    for (let count = LIST_LENGTH, first = 0; count === LIST_LENGTH; first = list[LIST_LENGTH - 1] + 1) {
      count = this.gather(depth, low, high, first, list);
      const last = this.firstMeeting(depth, 0, count);
      if (last >= 0) return last;
    }
    return -1;
  }

  inherit(depth: number, withKept: boolean): void {
    this.rewindCeilings(depth);
    this.journalMarks.push(this.journal.length);
    const kept = withKept ? this.kept[depth] : [];
    for (let i = 0; i < kept.length; i += 2) this.lower(kept[i], kept[i + 1]);
  }

  keep(depth: number): void {
    this.rewindCeilings(depth + 1);
    const own = this.journal.slice(this.journalMarks[depth + 1]);
    for (let i = 0; i < own.length; i += 2) own[i + 1] = this.ceiling[own[i]];
    this.kept[depth] = own;
  }

  bar(depth: number, rank: number): void {
    const v = this.order[rank];
    this.rewindCeilings(depth);
    this.lower(v, this.price(depth, rank) + this.cascade.paid(v));
  }

  barActivated(depth: number, price: number): void {
    this.rewind(depth + 1);
    this.rewindCeilings(depth);
    // The vertices that the branch before activated are inactive again in the halves of its group, which keep these
    // ceilings.
    for (const v of this.cascade.settledSince(this.marks[Math.max(0, depth - 1)])) this.lower(v, price);
  }

  /**
   * The first listed vertex whose payment alone meets the quota, or −1. It is found by binary splitting, the classic
   * group test.
   */
  private firstMeeting(depth: number, from: number, to: number): number {
    if (from === to || !this.enter(depth, this.list, from, to)) return -1;
    if (to - from === 1) return this.list[from];
    const middle = (from + to) >> 1;
    const found = this.firstMeeting(depth, from, middle);
    return found >= 0 ? found : this.firstMeeting(depth, middle, to);
  }

  private lower(v: number, ceiling: number): void {
    if (ceiling >= this.ceiling[v]) return;
    this.journal.push(v, this.ceiling[v]);
    this.ceiling[v] = ceiling;
  }

  private rewind(depth: number): void {
    if (this.marks.length === depth + 1) return;
    this.cascade.undo(this.marks[depth]);
    while (this.marks.length > depth + 1) this.marks.pop();
  }

  private rewindCeilings(depth: number): void {
    const { journal, journalMarks, ceiling } = this;
    if (journalMarks.length === depth + 1) return;
    while (journal.length > journalMarks[depth + 1]) {
      const before = journal.pop() as number;
      ceiling[journal.pop() as number] = before;
    }
    while (journalMarks.length > depth + 1) journalMarks.pop();
  }
}
