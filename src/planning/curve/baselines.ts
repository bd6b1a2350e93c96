// The field's usual ways to choose seeds, to compare the curve with. Each buys one vertex after another.

import { type FastNetwork, type ScaledNetwork, unitPrices } from "../../instance/scaling.js";
import { IncrementalCascade } from "../../instance/spread/incremental-cascade.js";
import type { Task } from "../../instance/task.js";
import { buyGreedily, byReach } from "../../solver/heuristics/construction.js";
import { SubsolverContext } from "../../solver/subsolver/context.js";
import { Incumbent } from "../../solver/subsolver/incumbent.js";
import { largestPassing } from "../../util/bisection.js";
import type { Work } from "../../util/work.js";
import { type Frontier, type Reach, reachOf } from "./frontier.js";

export const BASELINES = ["degree", "pagerank", "greedy"] as const;
export type BaselineName = (typeof BASELINES)[number];

const PARAMETERS = {
  /** Greedy counts vertices that are nearly active only to break ties. */
  tieBreak: 1e-6,
  /** Up to this many vertices, greedy works out every gain anew at every step. */
  maxEager: 300,
  pagerank: { alpha: 0.85, maxIterations: 200, tolerance: 1e-9 },
} as const;

/** A payment to `v`, with the spending and the number of active vertices after it, all on the scaled network. */
interface Purchase {
  readonly v: number;
  readonly amount: number;
  readonly spent: number;
  readonly active: number;
}

/** One order of purchases. Its plan for a budget is the longest beginning of that order that fits the budget. */
export class Baseline {
  /** Whether it has bought all that it can. */
  isComplete = false;
  private readonly purchases: Purchase[] = [];
  private readonly replayed = new Map<number, Reach | undefined>();

  constructor(
    readonly name: BaselineName,
    private readonly task: Task,
    private readonly scaled: ScaledNetwork,
  ) {}

  /** The spending after each purchase, which rounding may have lowered. */
  get costs(): bigint[] {
    return this.purchases.map(({ spent }) => BigInt(spent) * this.scaled.unit);
  }

  async prepare(): Promise<Work> {
    const cascade = new IncrementalCascade(this.task, this.scaled.network);
    const pagerank = this.name === "pagerank" ? await loadPagerank() : undefined;
    return this.buy(cascade, pagerank);
  }

  /** Whether the purchases that fit `budget` may beat the frontier. This needs no replay, which takes O(n + m). */
  mayImprove(frontier: Frontier, budget: bigint): boolean {
    const last = this.purchases[this.countWithin(budget) - 1];
    return last !== undefined && last.active > (frontier.within(BigInt(last.spent) * this.scaled.unit)?.active ?? -1);
  }

  /** How many vertices the purchases that fit `budget` activate, or undefined if none fits. Only rounded numbers need a replay. */
  activeWithin(budget: bigint): number | undefined {
    return (this.scaled.exact ? this.purchases[this.countWithin(budget) - 1] : this.within(budget))?.active;
  }

  /** The purchases that fit `budget`, priced and replayed exactly. */
  within(budget: bigint): Reach | undefined {
    for (let count = this.countWithin(budget); count >= 0; count--) {
      const reach = this.replayOf(count);
      if (reach && reach.cost <= budget) return reach;
    }
    return undefined;
  }

  /** The exact price of the purchases whose rounded spending is `cost`. */
  exactCost(cost: bigint): bigint {
    return this.scaled.exact ? cost : (this.replayOf(this.countWithin(cost))?.cost ?? cost);
  }

  private countWithin(budget: bigint): number {
    const { purchases, scaled } = this;
    const fits = (count: number): boolean => count === 0 || BigInt(purchases[count - 1].spent) * scaled.unit <= budget;
    return largestPassing(purchases.length, fits);
  }

  private replayOf(count: number): Reach | undefined {
    if (!this.replayed.has(count)) this.replayed.set(count, this.replay(count));
    return this.replayed.get(count);
  }

  private *buy(cascade: IncrementalCascade, pagerank?: (network: FastNetwork) => Work<number[]>): Work {
    const { network } = cascade;
    const note = (v: number): void =>
      void this.purchases.push({ v, amount: cascade.payment[v], spent: cascade.spent, active: cascade.count });
    if (this.name === "greedy") {
      const isEager = network.size <= PARAMETERS.maxEager;
      yield* buyGreedily(cascade, { count: network.size, credit: PARAMETERS.tieBreak, isEager, onPurchase: note });
    } else {
      yield* buyInOrder(cascade, pagerank ? yield* pagerank(network) : byReach(cascade, cascade.full.keys()), note);
    }
    this.isComplete = true;
  }

  private replay(count: number): Reach | undefined {
    const { task, scaled } = this;
    const cascade = new IncrementalCascade(task, scaled.network);
    for (const { v, amount } of this.purchases.slice(0, count)) cascade.pay(v, amount);
    const incumbent = new Incumbent({ ...task, quota: 0 });
    new SubsolverContext(incumbent, this.name, scaled).offer(cascade.schedule());
    return incumbent.best && reachOf(task, incumbent.best);
  }
}

/**
 * Pays the vertices in `order`. It skips those that are active, and comes back to those that no offer was enough for.
 * Under a deadline it pays in full, since a vertex that is only just in time influences nobody.
 */
function* buyInOrder(cascade: IncrementalCascade, order: readonly number[], onPurchase: (v: number) => void): Work {
  for (let before = -1; before < cascade.count; ) {
    before = cascade.count;
    for (const v of order) {
      const amount = cascade.isActive(v) ? Infinity : cascade.nextPayment(v);
      if (amount === Infinity) continue;
      cascade.pay(v, cascade.task.deadline === undefined ? amount : cascade.full[v]);
      cascade.commit();
      onPurchase(v);
      yield cascade.takeTicks();
    }
  }
}

/** The vertices by falling PageRank for their cost. Rank flows against the arcs, from the influenced to the influential. */
async function loadPagerank(): Promise<(network: FastNetwork) => Work<number[]>> {
  const [{ DirectedGraph }, metrics] = await Promise.all([
    import("graphology"),
    import("graphology-metrics/centrality/pagerank.js"),
  ]);
  // The package is CommonJS but declares an ES default export, which is the module itself at run time.
  const pagerank = metrics.default as unknown as typeof metrics.default.default;
  return function* (network) {
    const { size, in: arcs } = network;
    if (size === 0) return [];
    const graph = new DirectedGraph();
    for (let v = 0; v < size; v++) graph.addNode(v);
    for (let v = 0; v < size; v++) {
      for (let a = arcs.start[v]; a < arcs.start[v + 1]; a++) {
        if (arcs.weight[a] > 0) graph.addEdgeWithKey(a, v, arcs.vertex[a], { weight: arcs.weight[a] });
      }
      yield 1000 * (arcs.start[v + 1] - arcs.start[v]);
    }
    const { tolerance, ...rest } = PARAMETERS.pagerank;
    const rank = pagerank(graph, { ...rest, tolerance: tolerance / size, getEdgeWeight: "weight" });
    const worth = unitPrices(network).map((price, v) => rank[v] / (price + 1e-9));
    return [...worth.keys()].sort((u, v) => worth[v] - worth[u]);
  };
}
