import type { Instance } from "../instance/instance.js";
import { priceOf, type Solution } from "../instance/spread/solution.js";
import { spendingScale, type Task } from "../instance/task.js";
import { min } from "../util/integers.js";

/** Who may take over a seed or payment of a solution, and what the same money buys there. */
export class StandIns {
  /** The vertices that are paid, forbidden or already active. */
  private readonly barred: Set<number>;
  private readonly paidInGroup: number[];
  /** The price of each payment, in the instance's whole numbers. */
  private readonly prices: bigint[];
  private byDegree: Int32Array | undefined;

  /** `paid` has the vertex of each of the solution's payments. The task gives the conditions. */
  constructor(
    private readonly instance: Instance,
    private readonly task: Task,
    solution: Solution,
    private readonly paid: Int32Array,
  ) {
    const { groups, active } = task.goal;
    this.barred = new Set([...paid, ...task.forbidden, ...active]);
    this.paidInGroup = groups?.quota.map(() => 0) ?? [];
    for (const v of paid) if (groups && groups.groupOf[v] >= 0) this.paidInGroup[groups.groupOf[v]]++;
    this.prices = Array.from(paid, (v, i) => {
      if (!solution.incentives) return instance.network.cost[v];
      const { n, d } = priceOf(instance, solution.incentives[i]).price;
      return (n * spendingScale(instance, "otvw")) / d;
    });
  }

  /** Every vertex, with the likeliest first: the payment's neighbours, and then the others by falling degree. */
  *candidatesFor(payment: number): Generator<number> {
    const { out, in: incoming, size } = this.instance.network;
    const own = this.paid[payment];
    const near = new Set(
      [out, incoming].flatMap(({ start, vertex }) => [...vertex.subarray(start[own], start[own + 1])]),
    );
    yield* near;
    const degree = (v: number): number => out.start[v + 1] - out.start[v];
    this.byDegree ??= new Int32Array(size).map((_, v) => v).sort((u, v) => degree(v) - degree(u));
    for (const v of this.byDegree) if (!near.has(v)) yield v;
  }

  /** The most that `v` can be given in place of a payment: 1 for a seed, or an incentive. It is 0 if `v` may not stand in. */
  paymentTo(v: number, payment: number): bigint {
    const { cost, threshold, offers } = this.instance.network;
    const money = this.prices[payment];
    if (this.barred.has(v) || !this.keepsLimits(this.paid[payment], v)) return 0n;
    if (this.task.problem === "tssw") return BigInt(cost[v] <= money);
    if (offers?.[v]) return offers[v].findLast((offer) => offer.cost * cost[v] <= money)?.amount ?? 0n;
    return cost[v] === 0n ? threshold[v] : min(threshold[v], money / cost[v]);
  }

  private keepsLimits(leaving: number, coming: number): boolean {
    const { groups } = this.task.goal;
    if (!groups) return true;
    const [from, to] = [groups.groupOf[leaving], groups.groupOf[coming]];
    const mayLeave = from < 0 || this.paidInGroup[from] > groups.minPaid;
    return from === to || (mayLeave && (to < 0 || this.paidInGroup[to] < groups.maxPaid));
  }
}
