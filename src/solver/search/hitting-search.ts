import { IncrementalCascade } from "../../instance/spread/incremental-cascade.js";
import { minimalFort } from "../../instance/spread/minimal-fort.js";
import type { Random } from "../../util/random.js";
import { total } from "../../util/statistics.js";
import { counted, type Work } from "../../util/work.js";
import { seedImplications } from "../presolve/domination.js";
import type { SubsolverContext } from "../subsolver/context.js";
import type { Subsolver } from "../subsolver/subsolver.js";
import { FortList, has, put, removeFrom } from "./fort-list.js";
import { Limits } from "./limits.js";

const PARAMETERS = {
  ticks: { perNode: 200, perStep: 2, perYield: 1e6 },
} as const;

/**
 * Implicit hitting sets, by iterative deepening. Under a deadline or a coverage, call a set a fort if seeding all other
 * vertices still misses the goal. The search branches on the known fort that has fewest candidates, prunes by disjoint
 * forts, and runs the cascade only for seeds that meet all known forts. That cascade gives a solution, or another fort
 * to remember.
 */
export const hittingSearch: Subsolver = {
  name: "hitting search",
  role: "exact",
  supports: ["tssw", "costs", "deadline", "coverage", "restrictions"],
  *run(context, { random }) {
    const search = new HittingSearch(context, random);
    const everyone = total(context.network.cost);
    const limits = new Limits(search.cheapest);
    for (let limit = context.lower; ; ) {
      let ticks = 0;
      yield* counted(search.pass(limit), (step) => {
        ticks += step;
      });
      if (limit + 1 >= search.upper || limit >= everyone) break;
      context.prove(limit + 1);
      limits.record(limit, ticks);
      limit = Math.max(context.lower, limits.next(Math.min(everyone, search.upper - 1)));
    }
    context.prove(search.upper);
    return undefined;
  },
};

class HittingSearch {
  readonly cheapest: number;
  /** A cascade in which the required seeds and the seeds that cost nothing are paid. */
  private readonly cascade: IncrementalCascade;
  /** The vertices whose seeding may help. */
  private readonly candidates: number[];
  /** For each vertex u, the vertices that need not be seeded unless u is. */
  private readonly dominated: number[][];
  private readonly seeds: number[] = [];
  /**
   * For each depth of the search: the forts that its seeds miss, and the candidates that are not yet seeded or
   * excluded.
   */
  private readonly missed: FortList[];
  private readonly free: Int32Array[];
  /** The least cost on the scaled network so far. */
  private record = Infinity;
  /** The most that the current pass may still spend in all. */
  private limit = 0;
  private ticks = 0;

  constructor(
    private readonly context: SubsolverContext,
    private readonly random: Random,
  ) {
    const { task, network } = context;
    const { size, cost } = network;
    const cascade = new IncrementalCascade(task, context.scaled);
    const mayHelp = (v: number): boolean => cascade.nextPayment(v) < Infinity;
    for (let v = 0; v < size; v++) if (cost[v] === 0 && mayHelp(v)) cascade.pay(v, 1);
    cascade.commit();
    this.cascade = cascade;
    this.candidates = [...cost.keys()].filter(mayHelp);
    this.cheapest = this.candidates.reduce((least, v) => Math.min(least, cost[v]), total(cost) + 1);
    this.dominated = Array.from(cost, () => []);
    for (const [v, u] of seedImplications(task)) this.dominated[u].push(v);
    const words = Math.ceil(size / 32);
    this.missed = Array.from({ length: size + 1 }, () => new FortList(words));
    this.free = this.missed.map(() => new Int32Array(words));
  }

  get upper(): number {
    return Math.min(this.record, this.context.upper);
  }

  /** One pass of the deepening. Afterwards, no solution costs at most `limit` and less than `upper`. */
  *pass(limit: number): Work {
    const { spent } = this.cascade;
    this.limit = Math.min(limit, this.upper - 1);
    for (const v of this.candidates) put(this.free[0], v);
    if (spent <= this.limit) yield* this.extend(spent);
  }

  private *extend(spent: number): Work {
    const { seeds, cheapest } = this;
    const { cost } = this.context.network;
    const { perNode, perStep, perYield } = PARAMETERS.ticks;
    const depth = seeds.length;
    const [missed, free] = [this.missed[depth], this.free[depth]];
    this.ticks += perNode + perStep * missed.steps;
    missed.steps = 0;
    if (this.ticks > perYield) {
      yield this.ticks;
      this.ticks = 0;
    }
    if (missed.count === 0) this.simulate();
    if (missed.count === 0 || missed.needsMoreThan(Math.floor((this.limit - spent) / cheapest), free)) return;
    for (const v of missed.branches(free)) {
      if (!has(free, v)) continue;
      removeFrom(free, v);
      const left = this.limit - spent - cost[v];
      if (left >= 2 * cheapest || (left >= 0 && missed.mayEndAfter(v, free))) {
        this.free[depth + 1].set(free);
        this.missed[depth + 1].inherit(missed, v, free);
        seeds.push(v);
        yield* this.extend(spent + cost[v]);
        seeds.pop();
      }
      for (const u of this.dominated[v]) removeFrom(free, u);
    }
  }

  /** Offers the seeds if they meet the goal, and otherwise gives a fort that they miss to every level. */
  private simulate(): void {
    const { cascade, seeds, context } = this;
    for (const v of seeds) cascade.pay(v, 1);
    if (cascade.count >= context.goal.quota) {
      this.record = cascade.spent;
      this.limit = cascade.spent - 1;
      context.offer(cascade.schedule());
    } else {
      const fort = this.missedFort(this.free[seeds.length]);
      for (let depth = 0; depth <= seeds.length; depth++) this.missed[depth].add(fort);
    }
    cascade.undo();
    this.ticks += cascade.takeTicks();
  }

  /** A minimal fort that the present seeds miss, as a bit set. The `free` candidates are the first to be left out of it. */
  private missedFort(free: Int32Array): Int32Array {
    const { cascade } = this;
    const order = this.random.shuffle(this.candidates).sort((u, v) => has(free, v) - has(free, u));
    const fort = new Int32Array(free.length);
    for (const v of minimalFort(cascade, (seed) => cascade.pay(seed, 1), order, this.context.goal.quota)) put(fort, v);
    return fort;
  }
}
