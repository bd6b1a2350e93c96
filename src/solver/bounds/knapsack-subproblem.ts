import { activationPrice } from "../../instance/price.js";
import type { FastNetwork } from "../../instance/scaling.js";

/**
 * With more arcs on offer than this, parts of arcs may be bought. That relaxation is never dearer than buying whole
 * arcs, and is exact for equal weights.
 */
const MAX_ENUMERATED = 6;

/** How one vertex covers a deficit most cheaply, with its incentive and with arcs that have a price each. */
export class KnapsackSubproblem {
  /** The weight and the price of each subset of a short list of arcs. */
  private readonly weights: Float64Array;
  private readonly prices: Float64Array;
  private readonly cost: number;

  constructor(
    private readonly network: FastNetwork,
    private readonly v: number,
    /** The arcs on offer: the positions in `network.in` of the vertex's arcs with positive weight. */
    private readonly arcs: number[],
    private readonly price: Float64Array,
  ) {
    this.cost = network.cost[v];
    const subsets = arcs.length <= MAX_ENUMERATED ? 1 << arcs.length : 0;
    this.weights = new Float64Array(subsets);
    this.prices = new Float64Array(subsets);
    this.sumSubsets(network.in.weight, this.weights);
  }

  /** The ticks of one call of `least`. */
  get ticks(): number {
    return 4 * (this.weights.length || this.arcs.length) * (1 + (this.network.offers?.[this.v]?.length ?? 0));
  }

  /** Brings the tables up to date. Call it after the prices of the arcs change. */
  refresh(): void {
    const { price } = this;
    const { weight } = this.network.in;
    if (this.prices.length > 0) this.sumSubsets(price, this.prices);
    else this.arcs.sort((a, b) => price[a] / weight[a] - price[b] / weight[b]);
  }

  /** The least outlay that covers `deficit`. `bought`, if given, receives the share that is bought of each arc. */
  least(deficit: number, bought?: Float64Array): number {
    if (this.prices.length > 0) return this.whole(deficit, bought);
    const offers = this.network.offers?.[this.v];
    if (!offers) return this.fractional(deficit, this.cost, bought);
    let [least, given] = [this.fractional(deficit, Infinity), 0];
    for (const { amount, cost } of offers) {
      const outlay = cost + this.fractional(deficit - amount, Infinity);
      if (outlay < least) [least, given] = [outlay, amount];
    }
    if (bought) this.fractional(deficit - given, Infinity, bought);
    return least;
  }

  private whole(deficit: number, bought?: Float64Array): number {
    const { weights, prices, cost, arcs, network, v } = this;
    const isLinear = !network.offers?.[v];
    let least = Infinity;
    let best = 0;
    for (let subset = 0; subset < prices.length; subset++) {
      const left = Math.max(0, deficit - weights[subset]);
      const outlay = prices[subset] + (isLinear ? cost * left : activationPrice("otvw", network, v, left));
      if (outlay >= least) continue;
      least = outlay;
      best = subset;
    }
    if (bought) for (let i = 0; i < arcs.length; i++) bought[arcs[i]] = (best >> i) & 1;
    return least;
  }

  /**
   * Buys the arcs that are cheaper than an incentive at `cost` for each unit, and covers the rest with that incentive.
   */
  private fractional(deficit: number, cost: number, bought?: Float64Array): number {
    const { price } = this;
    const { weight } = this.network.in;
    let left = deficit;
    let outlay = 0;
    for (const a of this.arcs) {
      if (left <= 0 || price[a] >= cost * weight[a]) break;
      const share = Math.min(1, left / weight[a]);
      outlay += share * price[a];
      left -= weight[a];
      if (bought) bought[a] = share;
    }
    return left > 0 ? outlay + cost * left : outlay;
  }

  private sumSubsets(values: Float64Array, sums: Float64Array): void {
    for (let subset = 1; subset < sums.length; subset++) {
      sums[subset] = sums[subset & (subset - 1)] + values[this.arcs[31 - Math.clz32(subset & -subset)]];
    }
  }
}
