import { activationPrice, fullPayment, fullPrice, isPayable } from "../../instance/price.js";
import type { FastNetwork } from "../../instance/scaling.js";
import type { Task } from "../../instance/task.js";

/** What a search for payments can buy, once the required vertices are paid and all that is free is given. */
export class Purchases {
  /** What the required vertices cost. */
  readonly spent: number;
  /** What each vertex is given at the start: 1 for a seed, or an incentive. */
  readonly given: Float64Array;
  /** The thresholds, less that. */
  readonly threshold: Float64Array;
  /** No further payment adds less to the spending than the first, or more than the second. All add up to the third. */
  readonly cheapest: number = Infinity;
  readonly dearest: number = 0;
  readonly total: number = 0;
  /**
   * A free payment is not given at the start if it takes one of its group's limited seats. A search then charges this for it,
   * which is so little that all free payments together cost less than 1/2. It is 0 if there is no such payment.
   */
  readonly freePrice: number = 0;
  /** Most influential first. Those have the largest branches, and activating them first leaves a fort of weak ones. */
  readonly order: Int32Array;
  private readonly forbidden: Uint8Array;

  constructor(
    readonly terms: Pick<Task, "problem" | "deadline" | "required" | "forbidden" | "scenarios"> &
      Partial<Pick<Task, "goal">>,
    readonly network: FastNetwork,
  ) {
    const { problem, required } = terms;
    const { size, threshold, cost, offers, out } = network;
    this.forbidden = new Uint8Array(size);
    for (const v of terms.forbidden) this.forbidden[v] = 1;
    const groups = terms.goal?.groups;
    const takesSeat = (v: number): boolean =>
      groups !== undefined && groups.maxPaid < Infinity && groups.groupOf[v] >= 0;
    this.given = threshold.map((_, v) => {
      if (this.forbidden[v] || takesSeat(v)) return 0;
      if (fullPrice(problem, network, v) === 0) return fullPayment(problem, network, v);
      return offers?.[v]?.[0].cost === 0 ? offers[v][0].amount : 0;
    });
    for (const v of required) this.given[v] = fullPayment(problem, network, v);
    const start = (v: number): number =>
      isPayable(problem, network, v, threshold[v]) ? fullPrice(problem, network, v) : Infinity;
    this.spent = required.reduce((total, v) => total + start(v), 0);
    this.threshold = threshold.map((own, v) => (problem === "tssw" ? own * (1 - this.given[v]) : own - this.given[v]));

    const influence = new Float64Array(size);
    for (let v = 0; v < size; v++) {
      for (let a = out.start[v]; a < out.start[v + 1]; a++)
        influence[v] += out.weight[a] / (threshold[out.vertex[a]] || 1);
      if (this.forbidden[v] || this.given[v] === fullPayment(problem, network, v)) continue;
      if (takesSeat(v) && (offers?.[v]?.[0].cost ?? cost[v]) === 0)
        this.freePrice = 2 ** -Math.ceil(Math.log2(2 * size + 2));
      // Under a deadline or scenarios a vertex may be paid again, for the step to a larger offer.
      const isOnce = terms.deadline === undefined && !terms.scenarios;
      const steps = offers?.[v]?.map((offer, k, own) => offer.cost - (isOnce ? 0 : (own[k - 1]?.cost ?? 0)));
      this.cheapest = Math.min(this.cheapest, ...(steps?.filter((step) => step > 0) ?? [cost[v]]));
      this.dearest = Math.max(this.dearest, fullPrice(problem, network, v));
      this.total += fullPrice(problem, network, v);
    }
    if (this.freePrice > 0) this.cheapest = this.freePrice;
    if (this.cheapest === Infinity) this.cheapest = 1;
    this.order = Int32Array.from(influence.keys()).sort((u, v) => influence[v] - influence[u]);
  }

  /** What it costs to activate `v` when it misses this much of its lowered threshold. */
  price(v: number, deficit: number): number {
    return this.forbidden[v] ? Infinity : activationPrice(this.terms.problem, this.network, v, deficit + this.given[v]);
  }
}
