import type { Seats } from "../../../instance/spread/tally.js";
import type { Purchases } from "../../subsolver/purchases.js";
import type { Found, Question } from "./enumeration.js";
import type { UndoableCascade } from "./scalar-spread.js";

interface State {
  /** The inner cascade's mark before the step to this state, and the vertex that took a seat in that step, or -1. */
  readonly mark: number;
  readonly seated: number;
  readonly spent: number;
  /** Whether some step so far has paid several vertices at once. */
  readonly isRelaxed: boolean;
}

/**
 * A cascade under limits on each group's seeds. A payment is barred while its group is full, and a state meets a question only
 * if the limit also covers the tokens that the groups lack. A step that tests several payments at once takes no seats and
 * needs no tokens, so refuting it still refutes each of its payments.
 */
export class SeatedCascade implements UndoableCascade {
  private readonly states: State[] = [{ mark: 0, seated: -1, spent: 0, isRelaxed: false }];

  constructor(
    private readonly inner: UndoableCascade,
    private readonly seats: Seats,
    private readonly purchases: Purchases,
  ) {
    for (const [v, amount] of purchases.given.entries()) seats.set(v, amount > 0);
  }

  takeTicks(): number {
    return this.inner.takeTicks();
  }

  mark(): number {
    return this.states.length;
  }

  undo(mark: number): void {
    const undone = this.states.splice(mark);
    for (const { seated } of undone) if (seated >= 0) this.seats.set(seated, false);
    if (undone.length > 0) this.inner.undo(undone[0].mark);
  }

  price(v: number): number {
    return this.seats.isClosedTo(v) ? Infinity : this.inner.price(v) || this.purchases.freePrice;
  }

  paid(v: number): number {
    return this.inner.paid(v);
  }

  pay(vertices: readonly number[]): void {
    const { inner, seats, state } = this;
    const [first] = vertices;
    const isAlone = vertices.length === 1;
    const seated = isAlone && seats.set(first, true) ? first : -1;
    this.states.push({
      mark: inner.mark(),
      seated,
      spent: state.spent + inner.price(first),
      isRelaxed: state.isRelaxed || !isAlone,
    });
    inner.pay(vertices);
  }

  isActive(v: number): boolean {
    return this.inner.isActive(v);
  }

  meets(question: Question): boolean {
    const { seats, state } = this;
    return (
      (state.isRelaxed || (seats.excess === 0 && state.spent + seats.padding <= question.limit)) &&
      this.inner.meets(question)
    );
  }

  /** A payment cannot stand in for one to a vertex that it activates, since the two may be in different groups. */
  settledSince(): Iterable<number> {
    return [];
  }

  solution(spent: number): Found {
    return this.inner.solution(spent + this.seats.padding);
  }

  private get state(): State {
    return this.states[this.states.length - 1];
  }
}
