import { IncrementalCascade } from "../spread/incremental-cascade.js";
import type { SubsolverContext, Work } from "../subsolver/context.js";
import type { Random } from "../util/random.js";
import { valueForMoney } from "./construction.js";
import { repeatCycles } from "./cycles.js";
import { Recorder } from "./goal.js";

/** How many vertices are compared for one purchase. */
const SAMPLE = 4;
const MAX_PURCHASES = 8;
/** What a nearly active vertex counts for, which gives plateaus a slope. */
const PARTIAL_CREDIT = 0.1;
/** A cycle's first temperature is around this share of the vertices that one payment activates. */
const HEAT = 0.05;

/**
 * Anneals the payments themselves: it moves money between vertices to activate as many as it can within a cap.
 * The cap is the budget, or else just below the best solution's cost, so that reaching the quota is an improvement.
 */
export function exchangePayments(context: SubsolverContext, random: Random, patience: number): Work {
  const recorder = new Recorder(context);
  const exchange = new Exchange(recorder, random);
  return repeatCycles(recorder, patience, (ticks) => exchange.cycle(ticks));
}

class Exchange {
  private readonly cascade: IncrementalCascade;

  constructor(
    private readonly recorder: Recorder,
    private readonly random: Random,
  ) {
    this.cascade = new IncrementalCascade(recorder.context.task, recorder.context.network);
  }

  private get cap(): number {
    return this.recorder.context.budget ?? this.recorder.upper - 1;
  }

  *cycle(ticks: number): Work {
    const { cascade, random, recorder } = this;
    const { best } = recorder.context;
    if (best) cascade.follow(best);
    const hottest = HEAT * 4 ** (2 * random.next() - 1) * (cascade.count / (cascade.paid.length + 1));
    const worthOfMoney = (0.2 * cascade.count) / (cascade.spent + 1);
    const merit = (): number =>
      cascade.count + PARTIAL_CREDIT * cascade.partialActivation - worthOfMoney * cascade.spent;
    for (let used = 0; used < ticks; ) {
      this.withdrawToCap();
      cascade.commit();
      const least = merit() + hottest * (1 - used / ticks) * Math.log(random.next());
      this.move();
      if (merit() < least || cascade.spent > this.cap) cascade.undo();
      cascade.commit();
      const step = recorder.note(cascade) + 500;
      used += step;
      yield step;
    }
  }

  /** Withdraws a payment, or makes one and withdraws others to afford it. Then spends what is left nearby. */
  private move(): void {
    const { cascade, random } = this;
    let focus: number;
    if (cascade.paid.length > 0 && random.next() < 0.6) {
      focus = this.anyPaid();
      cascade.pay(focus, 0);
    } else {
      focus = this.near(this.anyInactive(), random.below(3));
      const amount = this.offerTo(focus);
      if (amount === Infinity) return;
      cascade.pay(focus, amount);
      this.withdrawToCap();
    }
    for (let purchases = 0; purchases < MAX_PURCHASES; purchases++) if (!this.buyNear(focus)) return;
  }

  private withdrawToCap(): void {
    const { cascade } = this;
    while (cascade.spent > this.cap && cascade.paid.length > 0) cascade.pay(this.anyPaid(), 0);
  }

  /** Makes the best of a few affordable payments, and returns whether there was one. */
  private buyNear(focus: number): boolean {
    const { cascade, random, cap } = this;
    let best: { v: number; amount: number; value: number } | undefined;
    for (let tries = 0, seen = 0; tries < 3 * SAMPLE && seen < SAMPLE; tries++) {
      const v = random.next() < 0.8 ? this.near(focus, 1 + random.below(3)) : this.near(this.anyInactive(), 1);
      const amount = this.offerTo(v);
      if (amount === Infinity || cascade.spent + cascade.extraCost(v, amount) > cap) continue;
      seen++;
      const value = valueForMoney(cascade, v, amount);
      if (!best || value > best.value) best = { v, amount, value };
    }
    if (best) cascade.pay(best.v, best.amount);
    return best !== undefined;
  }

  /** The next useful payment, or under a deadline sometimes the full one, which buys all the time there is. */
  private offerTo(v: number): number {
    const { cascade } = this;
    const next = cascade.nextPayment(v);
    return next < Infinity && cascade.task.deadline !== undefined && this.random.next() < 0.3 ? cascade.full[v] : next;
  }

  private anyPaid(): number {
    return this.cascade.paid[this.random.below(this.cascade.paid.length)];
  }

  /** An inactive vertex, if a few draws find one. */
  private anyInactive(): number {
    const { cascade, random } = this;
    let v = random.below(cascade.network.size);
    for (let draws = 0; draws < 8 && cascade.isActive(v); draws++) v = random.below(cascade.network.size);
    return v;
  }

  /** The end of a random walk that takes arcs in either direction. */
  private near(from: number, steps: number): number {
    const { network } = this.cascade;
    let v = from;
    for (let step = 0; step < steps; step++) {
      const { start, vertex } = this.random.next() < 0.5 ? network.in : network.out;
      if (start[v + 1] > start[v]) v = vertex[start[v] + this.random.below(start[v + 1] - start[v])];
    }
    return v;
  }
}
