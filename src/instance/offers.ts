// Two relaxations of offers, for the methods that need every deficit to have a price, or a price for each unit.
import { ceilDiv, largest, max, min, tabulate } from "../util/integers.js";
import type { Network } from "./network.js";
import { isPayable } from "./price.js";

/** Rounding lowers a rate by at most 1 / `PRECISION` of its value. */
const PRECISION = 1024n;

/** A network without offers, in which no deficit costs more than `multiple` times its true price. */
export interface LinearPrices {
  readonly network: Network;
  readonly multiple: bigint;
}

/**
 * Relaxes offers to incentives of any size, each unit at the best rate that the vertex's offers have. Amounts count up
 * to the threshold. A vertex that cannot be paid gets the highest rate, since every rate is a relaxation for it.
 */
export function linearPrices(network: Network): LinearPrices {
  const { offers, threshold, cost, size } = network;
  if (!offers) return { network, multiple: 1n };
  const usable = (v: number, amount: bigint): bigint => max(1n, min(amount, threshold[v]));
  let multiple = 1n;
  for (const [v, own = []] of offers.entries()) {
    for (const offer of own) {
      const price = cost[v] * offer.cost;
      if (price > 0n) multiple = max(multiple, ceilDiv(PRECISION * usable(v, offer.amount), price));
    }
  }
  const rates = tabulate(size, (v) => {
    const own = offers[v]?.map((offer) => (multiple * cost[v] * offer.cost) / usable(v, offer.amount));
    return own ? own.reduce(min, own[0] ?? 0n) : multiple * cost[v];
  });
  const highest = largest(rates);
  const linear = tabulate(size, (v) => (offers[v]?.length === 0 ? highest : rates[v]));
  return { network: { ...network, offers: undefined, cost: linear }, multiple };
}

/**
 * Gives each vertex whose offers fall short of its threshold one more offer, which covers the threshold and costs
 * `price`.
 */
export function completeOffers(network: Network, price: bigint): Network {
  const { threshold, cost, size } = network;
  if (!network.offers) return network;
  const fallsShort = (v: number): boolean => !isPayable("otvw", network, v, threshold[v]);
  const offers = network.offers.map((own, v) => {
    if (!own || !fallsShort(v)) return own;
    const priced = own.map((offer) => ({ amount: offer.amount, cost: offer.cost * cost[v] }));
    return [...priced, { amount: threshold[v], cost: price }];
  });
  return { ...network, offers, cost: tabulate(size, (v) => (fallsShort(v) ? 1n : cost[v])) };
}
