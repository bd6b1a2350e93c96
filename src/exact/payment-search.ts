import { isConditioned } from "../instance/task.js";
import { assess, payingInFull } from "../spread/assess.js";
import { IncrementalCascade } from "../spread/incremental-cascade.js";
import type { SubsolverContext } from "../subsolver/context.js";
import type { Subsolver } from "../subsolver/subsolver.js";
import type { Work } from "../util/work.js";
import { subsetSearch } from "./subsets.js";

const PARAMETERS = {
  /** Beyond `fullShareUpTo` vertices it seldom ends, and its share falls in proportion. */
  priority: { fullShareUpTo: 256, leastShare: 0.1, patience: 1e9 },
  /** Each pass may spend at least this much more than the one before, which matters when costs are finely graded. */
  minGrowth: 1.1,
  ticksPerYield: 1e6,
} as const;

/**
 * Tries every way to spend a limit, which is the budget or else rises from pass to pass, by iterative deepening.
 *
 * A branch raises one vertex to its next useful payment, and its later siblings keep that vertex below that amount.
 * This misses nothing: if larger payments change the cascade at all, the first vertex to activate sooner does so on
 * the influence that it already has, so it gets at least its next useful payment.
 */
export const paymentSearch: Subsolver = {
  name: "payment search",
  role: "exact",
  assumes: [],
  suits: ({ task }) => isConditioned(task),
  priority: ({ network }) => {
    const { fullShareUpTo, leastShare, patience } = PARAMETERS.priority;
    return { share: Math.max(leastShare, Math.min(1, fullShareUpTo / network.size)), patience };
  },
  *run(context) {
    yield* searchPayments(context);
    // On rounded incentives, the subset search may yet close the gap.
    return subsetSearch.suits(context) ? undefined : "exhausted";
  },
};

function* searchPayments(context: SubsolverContext): Work {
  const search = new PaymentSearch(context);
  if (context.budget !== undefined) {
    yield* search.pass(context.budget);
    context.prove(search.upper);
    return;
  }
  for (let limit = context.lower; !context.incumbent.solved; ) {
    const beyond = yield* search.pass(limit);
    context.proveUpToBest(Math.min(beyond, search.upper));
    if (beyond >= search.upper) return;
    limit = Math.max(beyond, context.lower, Math.floor(limit * PARAMETERS.minGrowth));
  }
}

/** A node of the search: how to undo it, the next vertex to try there, and how many ceilings it inherited. */
interface Frame {
  readonly mark: number;
  readonly ceilings: number;
  next: number;
}

class PaymentSearch {
  private readonly cascade: IncrementalCascade;
  /** Each vertex's payment stays below this. */
  private readonly ceiling: Float64Array;
  private readonly lowered: [vertex: number, before: number][] = [];
  /** High degrees first, so that most branches are without them. */
  private readonly order: Int32Array;
  /**
   * On rounded numbers, seed sets can still be decided exactly: the scaled network only picks the sets that are
   * worth a replay, and is not believed about which seeds are useless.
   */
  private readonly doubting: boolean;
  /** The least objective on the scaled network so far, where that is believed. */
  private record = Infinity;
  private ticks = 0;

  constructor(private readonly context: SubsolverContext) {
    const { task, network, scaled } = context;
    const { start } = network.out;
    this.cascade = new IncrementalCascade(task, network);
    this.ceiling = new Float64Array(network.size).fill(Infinity);
    this.order = Int32Array.from(network.cost.keys()).sort((u, v) => start[v + 1] - start[v] - start[u + 1] + start[u]);
    this.doubting = task.problem === "tssw" && !scaled.exact;
  }

  get upper(): number {
    return Math.min(this.record, this.context.upper);
  }

  /** Returns the least spending above the limit that it came across. */
  *pass(limit: number): Work<number> {
    const { cascade, ceiling, lowered, order, context } = this;
    const cheapest = context.network.cost.reduce((least, cost) => Math.min(least, cost), Infinity);
    const frames: Frame[] = [{ mark: cascade.mark(), ceilings: 0, next: 0 }];
    let beyond = Infinity;
    this.visit();
    while (frames.length > 0) {
      if (this.ticks > PARAMETERS.ticksPerYield) {
        yield this.ticks + cascade.takeTicks();
        this.ticks = 0;
      }
      const frame = frames[frames.length - 1];
      const cap = context.budget ?? Math.min(limit, this.upper - 1);
      if (cascade.spent + cheapest > cap) {
        beyond = Math.min(beyond, cascade.spent + cheapest);
        frame.next = order.length;
      }
      let [v, amount] = [-1, 0];
      while (v < 0 && frame.next < order.length) {
        const candidate = order[frame.next++];
        this.ticks += 10;
        amount = this.nextPayment(candidate);
        if (amount >= ceiling[candidate]) continue;
        const spent = cascade.spent + cascade.extraCost(candidate, amount);
        if (spent <= cap) v = candidate;
        else if (spent < beyond) beyond = spent;
      }
      if (v >= 0) {
        lowered.push([v, ceiling[v]]);
        frames.push({ mark: cascade.mark(), ceilings: lowered.length, next: this.firstChild(frame) });
        cascade.pay(v, amount);
        this.visit();
      } else this.leave(frames);
    }
    yield this.ticks;
    this.ticks = 0;
    return beyond;
  }

  /** Earlier vertices cannot be seeded any more, but they may yet come to need a smaller incentive. */
  private firstChild(parent: Frame): number {
    return this.context.task.problem === "tssw" ? parent.next : 0;
  }

  private nextPayment(v: number): number {
    const { cascade } = this;
    if (!this.doubting) return cascade.nextPayment(v);
    return cascade.payment[v] < cascade.full[v] ? 1 : Infinity;
  }

  /** Undoes the deepest node, and bars its payment from its later siblings. */
  private leave(frames: Frame[]): void {
    const { cascade, ceiling, lowered } = this;
    const { mark, ceilings } = frames.pop() as Frame;
    for (let i = lowered.length - 1; i >= ceilings; i--) ceiling[lowered[i][0]] = lowered[i][1];
    lowered.length = ceilings;
    if (ceilings > 0) {
      const [v] = lowered[ceilings - 1];
      ceiling[v] = cascade.payment[v];
    }
    cascade.undo(mark);
  }

  private visit(): void {
    const { context, cascade } = this;
    const objective = cascade.objective(context.budget);
    this.ticks += 60 + cascade.takeTicks();
    if (objective >= this.upper) return;
    this.ticks += context.replayTicks;
    if (this.doubting) {
      const seeds = payingInFull(context.task, (v) => cascade.payment[v] > 0);
      context.incumbent.offer(assess(context.task, seeds), context.method);
    } else {
      this.record = objective;
      context.offer(cascade.schedule());
    }
  }
}
