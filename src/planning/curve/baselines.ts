// The field's usual ways to choose seeds, to compare the curve with. Each buys one vertex after another.

import { coversGroups } from "../../instance/goal.js";
import type { ScaledTask } from "../../instance/scaled-task.js";
import { type FastNetwork, unitPrices } from "../../instance/scaling.js";
import type { Campaign, Proposal } from "../../instance/spread/campaign.js";
import { spending } from "../../instance/spread/cascade.js";
import { IncrementalCascade } from "../../instance/spread/incremental-cascade.js";
import { asking, type Task } from "../../instance/task.js";
import { buyGreedily, byReach, type GreedyOptions } from "../../solver/heuristics/construction.js";
import { campaignFor } from "../../solver/subsolver/campaigns/campaign-for.js";
import { SubsolverContext } from "../../solver/subsolver/context.js";
import type { Frontier, Reach } from "../../solver/subsolver/frontier.js";
import { Incumbent } from "../../solver/subsolver/incumbent.js";
import { largestPassing } from "../../util/bisection.js";
import type { Work } from "../../util/work.js";

export const BASELINES = ["degree", "pagerank", "greedy"] as const;
export type BaselineName = (typeof BASELINES)[number];

const PARAMETERS = {
  /** Greedy counts vertices that are nearly active only to break ties. */
  tieBreak: 1e-6,
  /** Up to this many vertices, greedy works out every gain anew at every step. */
  maxEager: 300,
  pagerank: { alpha: 0.85, maxIterations: 200, tolerance: 1e-9 },
} as const;

/** A payment to `v`, with the spending and the reward after it, all on the scaled network. */
interface Purchase {
  readonly v: number;
  readonly amount: number;
  readonly spent: number;
  readonly reward: number;
}

type Aim = Pick<GreedyOptions, "reward" | "budget">;

/** One order of purchases. Its plan for a budget is the longest beginning of that order that fits the budget. */
export class Baseline {
  /** Whether it has bought all that it can. */
  isComplete = false;
  private readonly purchases: Purchase[] = [];
  private readonly replayed = new Map<number, Reach | undefined>();

  constructor(
    readonly name: BaselineName,
    private readonly task: Task,
    private readonly scaled: ScaledTask,
  ) {}

  /** The spending after each purchase, which rounding may have lowered. */
  get costs(): bigint[] {
    return this.purchases.map(({ spent }) => BigInt(spent) * this.scaled.unit);
  }

  /** The work of buying all that it can, or `forTask` what the task's own budget affords or its quota needs. */
  async prepare(forTask = false): Promise<Work> {
    const { task, scaled } = this;
    const cascade = campaignFor({ task, scaled });
    const budget = forTask && task.budget !== undefined ? Number(task.budget / scaled.unit) : undefined;
    const aim = { reward: forTask && budget === undefined ? scaled.goal.quota : scaled.goal.total, budget };
    const pagerank = this.name === "pagerank" ? await loadPagerank() : undefined;
    return this.buy(cascade, aim, pagerank);
  }

  /** Whether the purchases that fit `budget` may beat the frontier. This needs no replay, which takes O(n + m). */
  mayImprove(frontier: Frontier, budget: bigint): boolean {
    const last = this.purchases[this.countWithin(budget) - 1];
    return (
      last !== undefined &&
      BigInt(last.reward) * this.scaled.rewardUnit >
        (frontier.within(BigInt(last.spent) * this.scaled.unit)?.reward ?? -1n)
    );
  }

  /** Whether the scaled reward of the purchases is the exact number of vertices that they activate, and no group asks for more. */
  get countsExactly(): boolean {
    return this.scaled.exact && !this.task.goal.reward && !this.task.goal.groups;
  }

  /** The scaled reward of the purchases that fit `budget`, or undefined if none fits. It needs no replay. */
  scaledRewardWithin(budget: bigint): number | undefined {
    return this.purchases[this.countWithin(budget) - 1]?.reward;
  }

  /** All the purchases, priced and replayed exactly. */
  last(): Reach | undefined {
    return this.replayOf(this.purchases.length);
  }

  /** The purchases that fit `budget`, priced and replayed exactly. */
  within(budget: bigint): Reach | undefined {
    for (let count = this.countWithin(budget); count >= 0; count--) {
      const reach = this.replayOf(count);
      // Fewer purchases do not mend a group's coverage.
      if (reach ? reach.cost <= budget : coversGroups(this.task.goal)) return reach;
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

  private *buy(cascade: Campaign, aim: Aim, pagerank?: (network: FastNetwork) => Work<number[]>): Work {
    const { network } = cascade;
    const note = (v: number): void =>
      void this.purchases.push({ v, amount: cascade.payment[v], spent: cascade.spent, reward: cascade.reached });
    if (this.name === "greedy") {
      const isEager = network.size <= PARAMETERS.maxEager && !this.task.scenarios;
      yield* buyGreedily(cascade, { ...aim, credit: PARAMETERS.tieBreak, isEager, onPurchase: note });
    } else {
      yield* buyInOrder(
        cascade,
        pagerank ? yield* pagerank(network) : byReach(cascade, cascade.full.keys()),
        aim,
        note,
      );
    }
    this.isComplete = true;
  }

  private replay(count: number): Reach | undefined {
    const { task, scaled } = this;
    const incumbent = new Incumbent(asking(task, 0n));
    new SubsolverContext(incumbent, this.name, scaled).offer(this.proposalOf(this.purchases.slice(0, count)));
    const { best } = incumbent;
    return best && { ...best, cost: spending(task.problem, task.network, best.payments) };
  }

  private proposalOf(purchases: readonly Purchase[]): Proposal {
    const { task, scaled } = this;
    if (task.scenarios) {
      const payment = new Float64Array(task.network.size);
      for (const { v, amount } of purchases) payment[v] = amount;
      return payment;
    }
    const cascade = new IncrementalCascade(task, scaled);
    for (const { v, amount } of purchases) cascade.pay(v, amount);
    return cascade.schedule();
  }
}

/**
 * Pays the vertices in `order`. It skips those that are active, and comes back to those that no offer was enough for.
 * Under a deadline it pays in full, since a vertex that is only just in time influences nobody. With scenarios it pays what
 * tips the vertex in all of them.
 */
function* buyInOrder(
  cascade: Campaign,
  order: readonly number[],
  { reward, budget = Infinity }: Aim,
  onPurchase: (v: number) => void,
): Work {
  for (let before = -1; before < cascade.reached; ) {
    before = cascade.reached;
    for (const v of order) {
      if (cascade.tally.meets(reward)) return;
      const isAffordable = (own: number | undefined): own is number =>
        own !== undefined && cascade.spent + cascade.extraCost(v, own) <= budget;
      // The least payment is tested first, since the useful ones take a look at every scenario.
      if (cascade.isActive(v) || (!cascade.network.offers && !isAffordable(cascade.payment[v] + 1))) continue;
      const amount = cascade.usefulPayments(v).at(-1);
      if (!isAffordable(amount)) continue;
      cascade.pay(v, amount);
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
