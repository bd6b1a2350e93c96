import { type FastNetwork, unitPrices } from "../../instance/scaling.js";

const PARAMETERS = {
  /** A deficit beyond the largest offer costs its price, and this many times the vertex's rate for the whole deficit. */
  prohibitive: 2,
} as const;

/** Offers laid out for a walk's inner loop, with a finite penalty where none is enough. */
export class PriceSteps {
  private readonly start: Int32Array;
  /** Each vertex's list ends with an infinite amount. */
  private readonly amount: Float64Array;
  private readonly cost: Float64Array;
  private readonly penalty: Float64Array;

  constructor(network: FastNetwork) {
    const [amount, cost]: number[][] = [[], []];
    this.start = new Int32Array(network.size);
    for (const [v, own = []] of network.offers?.entries() ?? []) {
      this.start[v] = amount.length;
      amount.push(...own.map((offer) => offer.amount), Infinity);
      cost.push(...own.map((offer) => offer.cost), own.at(-1)?.cost ?? 0);
    }
    [this.amount, this.cost] = [Float64Array.from(amount), Float64Array.from(cost)];
    this.penalty = unitPrices(network).map((rate) => PARAMETERS.prohibitive * rate);
  }

  price(v: number, deficit: number): number {
    if (deficit <= 0) return 0;
    let k = this.start[v];
    while (this.amount[k] < deficit) k++;
    return this.amount[k] < Infinity ? this.cost[k] : this.cost[k] + this.penalty[v] * deficit;
  }
}
