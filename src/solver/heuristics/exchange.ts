import { IncrementalCascade } from "../../instance/spread/incremental-cascade.js";
import type { Random } from "../../util/random.js";
import type { Work } from "../../util/work.js";
import { ANY_CONDITION, ANY_GOAL } from "../subsolver/features.js";
import type { Subsolver } from "../subsolver/subsolver.js";
import { valueForMoney } from "./construction.js";
import { type Progress, repeatCycles } from "./cycles.js";
import { Recorder } from "./recorder.js";
import { Targets } from "./targets.js";

const PARAMETERS = {
  /** The lengths of the cycles. `first` and `idle` are ticks for each vertex and arc. */
  cycles: { first: 1000, growth: 1.6, most: 6e9, idle: 30_000 },
  /** A cycle's first temperature is within a factor `heatSpread` of this share of what one payment activates. */
  heat: 0.05,
  heatSpread: 4,
  /** What a nearly active vertex counts for, which gives plateaus a slope. */
  partialCredit: 0.1,
  /** Unspent money counts for this share of what money has activated on average. */
  thrift: 0.2,
  /** The chance that a move starts by withdrawing a payment. A move ends with up to `maxPurchases` new payments. */
  withdrawal: 0.6,
  maxPurchases: 8,
  /**
   * A purchase is the best of `sample` affordable payments among `tries` draws. `nearby` is the chance that a draw is
   * near the move.
   */
  sample: 4,
  tries: 12,
  nearby: 0.8,
  /** "Near" is a random walk of up to this many steps. */
  maxSteps: 3,
  /** Under a deadline, the chance that a vertex is offered its full payment. */
  inFull: 0.3,
} as const;

/**
 * Anneals the payments themselves: it moves money between vertices to reach as much as it can within a cap.
 * The cap is the budget, or else just below the best solution's cost, so that reaching the quota is an improvement.
 */
export const exchange: Subsolver = {
  name: "exchange",
  role: "heuristic",
  supports: [...ANY_CONDITION, ...ANY_GOAL],
  run: (context, environment) => {
    const { incumbent, network } = context;
    const search = new Exchange(new Recorder(context), environment.random);
    const size = network.size + network.in.vertex.length;
    const { first, idle, ...rest } = PARAMETERS.cycles;
    const lengths = { ...rest, first: first * size, idle: idle * size };
    return repeatCycles(incumbent, environment, lengths, (done) => search.cycle(done));
  },
};

class Exchange {
  private readonly cascade: IncrementalCascade;
  private readonly targets: Targets;

  constructor(
    private readonly recorder: Recorder,
    private readonly random: Random,
  ) {
    this.cascade = new IncrementalCascade(recorder.context.task, recorder.context.scaled);
    this.targets = new Targets(this.cascade, random);
  }

  private get cap(): number {
    return this.recorder.context.budget ?? this.recorder.upper - 1;
  }

  *cycle(progress: Progress): Work {
    const { cascade, random, recorder } = this;
    const { best } = recorder.context;
    if (best) cascade.follow(best);
    const hottest =
      PARAMETERS.heat *
      PARAMETERS.heatSpread ** (2 * random.next() - 1) *
      (cascade.reached / (cascade.paid.length + 1));
    const worthOfMoney = (PARAMETERS.thrift * cascade.reached) / (cascade.spent + 1);
    const merit = (): number =>
      cascade.worth + PARAMETERS.partialCredit * cascade.partialActivation - worthOfMoney * cascade.spent;
    for (let done = 0; done < 1; done = progress()) {
      this.withdrawToCap();
      cascade.commit();
      const least = merit() + hottest * (1 - done) * Math.log(random.next());
      this.move();
      if (merit() < least || cascade.spent > this.cap) cascade.undo();
      cascade.commit();
      yield recorder.note(cascade) + 500;
    }
    yield recorder.flush() + 100 * cascade.network.size;
  }

  /** Withdraws a payment, or makes one and withdraws others to afford it. Then spends what is left nearby. */
  private move(): void {
    const { cascade, random } = this;
    let focus: number;
    if (cascade.paid.length > 0 && random.next() < PARAMETERS.withdrawal) {
      focus = this.targets.anyPaid();
      cascade.pay(focus, 0);
    } else {
      focus = this.targets.anywhere(random.below(PARAMETERS.maxSteps));
      const amount = this.offerTo(focus);
      if (amount === Infinity) return;
      cascade.pay(focus, amount);
      this.withdrawToCap();
    }
    for (let purchases = 0; purchases < PARAMETERS.maxPurchases; purchases++) if (!this.buyNear(focus)) return;
  }

  private withdrawToCap(): void {
    const { cascade } = this;
    while (cascade.spent > this.cap && cascade.paid.length > 0) cascade.pay(this.targets.anyPaid(), 0);
  }

  /** Makes the best of a few affordable payments, and returns whether there was one. */
  private buyNear(focus: number): boolean {
    const { cascade, random, cap } = this;
    let best: { v: number; amount: number; value: number } | undefined;
    for (let tries = 0, seen = 0; tries < PARAMETERS.tries && seen < PARAMETERS.sample; tries++) {
      const v =
        random.next() < PARAMETERS.nearby
          ? this.targets.near(focus, 1 + random.below(PARAMETERS.maxSteps))
          : this.targets.anywhere(1);
      const amount = this.offerTo(v);
      if (amount === Infinity || cascade.spent + cascade.extraCost(v, amount) > cap) continue;
      seen++;
      const value = valueForMoney(cascade, v, amount);
      if (!best || value > best.value) best = { v, amount, value };
    }
    if (best) cascade.pay(best.v, best.amount);
    return best !== undefined;
  }

  /** The next useful payment for `v`, or under a deadline sometimes its full payment, which activates it in round 0. */
  private offerTo(v: number): number {
    const { cascade } = this;
    const next = cascade.nextPayment(v);
    return next < Infinity && cascade.task.deadline !== undefined && this.random.next() < PARAMETERS.inFull
      ? cascade.full[v]
      : next;
  }
}
