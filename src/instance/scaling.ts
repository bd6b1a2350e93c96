import { ceilDiv, commonDivisor, gcd, largest, max, min, sum, tabulate } from "../util/integers.js";
import { typical } from "../util/statistics.js";
import type { Adjacency, Network, Offers } from "./network.js";
import { fullPrice, usefulOffers } from "./price.js";
import type { Problem } from "./task.js";

/** A network of whole numbers in doubles, small enough that every sum of them is exact. */
export type FastNetwork = Network<Float64Array>;

/**
 * A network for hot loops and solvers. It is the exact network in other units when that fits the limits. Otherwise it
 * is rounded in the spread's favour: whatever activates on the exact network activates here, and no schedule costs more
 * here. So a bound on it, times `unit`, always holds, while its solutions are only proposals until they are priced
 * exactly.
 */
export interface ScaledNetwork {
  readonly network: FastNetwork;
  readonly unit: bigint;
  /**
   * What the incoming weights were divided by: one divisor for all vertices, or one for each. 0 marks a vertex that
   * only a seed activates.
   */
  readonly divisors: bigint | readonly bigint[];
  /** Whether nothing was rounded. */
  readonly exact: boolean;
}

export interface ScaleLimits {
  readonly threshold: bigint;
  readonly cost: bigint;
  /** The limit on the price of paying everyone in full. */
  readonly total: bigint;
}

/** Keeps sums exact in doubles, with room for a vertex of a million arcs. */
export const SEARCH_LIMITS: ScaleLimits = { threshold: 2n ** 32n, cost: 2n ** 40n, total: 2n ** 48n };

/** In OTVW, `step` is one more amount that is to stay whole, beside the weights and thresholds. */
export function scaleNetwork(
  problem: Problem,
  network: Network,
  limits: ScaleLimits = SEARCH_LIMITS,
  step = 0n,
): ScaledNetwork {
  if (problem === "tssw") return scaleSeeding(network, limits);
  // This is the largest unit in which every deficit is whole.
  const unit = commonDivisor([step, commonDivisor(network.in.weight), commonDivisor(network.threshold)]) || 1n;
  return network.offers ? scaleOffers(network, network.offers, limits, unit) : scaleIncentives(network, limits, unit);
}

/**
 * In TSSW only whether a threshold is reached matters, so each vertex has its own unit. Dividing its arcs and threshold
 * by any q and rounding all up keeps Σw ≥ τ true, and loses nothing when q divides the arcs.
 */
function scaleSeeding(network: Network, limits: ScaleLimits): ScaledNetwork {
  const { start, vertex, weight } = network.in;
  const threshold = new Float64Array(network.size);
  const scaled = new Float64Array(weight.length);
  const divisors = new Array<bigint>(network.size).fill(1n);
  let exact = true;
  for (let v = 0; v < network.size; v++) {
    const needed = network.threshold[v];
    if (needed === 0n) continue;
    if (needed > sum(weight, start[v], start[v + 1])) {
      [threshold[v], divisors[v]] = [1, 0n];
      continue;
    }
    let divisor = 0n;
    for (let a = start[v]; a < start[v + 1] && divisor !== 1n; a++) {
      if (weight[a] < needed) divisor = gcd(weight[a], divisor);
    }
    if (divisor === 0n) divisor = needed;
    if (ceilDiv(needed, divisor) > limits.threshold) {
      divisor = ceilDiv(needed, limits.threshold);
      exact = false;
    }
    divisors[v] = divisor;
    threshold[v] = Number(ceilDiv(needed, divisor));
    for (let a = start[v]; a < start[v + 1]; a++) {
      scaled[a] = Number(divisor === 1n ? min(weight[a], needed) : ceilDiv(min(weight[a], needed), divisor));
    }
  }
  const exactUnit = commonDivisor(network.cost) || 1n;
  const unit = max(exactUnit, max(ceilDiv(largest(network.cost), limits.cost), sum(network.cost) / limits.total));
  const incoming = { start, vertex, weight: scaled };
  const cost = divided(network.cost, unit);
  return {
    network: { size: network.size, directed: true, in: incoming, out: transposed(incoming), threshold, cost },
    unit,
    divisors,
    exact: exact && unit === exactUnit,
  };
}

/** All vertices share a unit. Weights round up, thresholds and costs down, so no deficit or price grows. */
function scaleIncentives(network: Network, limits: ScaleLimits, exactUnit: bigint): ScaledNetwork {
  const exactCostUnit = commonDivisor(network.cost) || 1n;
  const [topThreshold, topCost] = [largest(network.threshold), largest(network.cost)];
  let unit = max(exactUnit, ceilDiv(topThreshold, limits.threshold));
  let costUnit = max(exactCostUnit, ceilDiv(topCost, limits.cost));
  const total = sum(tabulate(network.size, (v) => network.threshold[v] * network.cost[v]));
  while (total > limits.total * unit * costUnit) {
    if (topThreshold / unit > topCost / costUnit) unit *= 2n;
    else costUnit *= 2n;
  }
  return {
    network: { ...scaleWeights(network, unit), cost: divided(network.cost, costUnit) },
    unit: unit * costUnit,
    divisors: unit,
    exact: unit === exactUnit && costUnit === exactCostUnit,
  };
}

/**
 * Weights are scaled as for incentives. A whole deficit is within an amount just if it is within that amount rounded
 * down. Prices get a unit of their own, and a vertex with offers gets the cost 1, so that its offers hold their prices.
 */
function scaleOffers(network: Network, offers: Offers, limits: ScaleLimits, exactUnit: bigint): ScaledNetwork {
  const { size, threshold, cost } = network;
  const unit = max(exactUnit, ceilDiv(largest(threshold), limits.threshold));
  const rates = tabulate(size, (v) => (offers[v] ? 0n : cost[v] * unit));
  let exactPriceUnit = commonDivisor(rates);
  for (const [v, own = []] of offers.entries()) {
    for (const offer of own) exactPriceUnit = gcd(cost[v] * offer.cost, exactPriceUnit);
  }
  exactPriceUnit ||= 1n;
  const full = tabulate(size, (v) => fullPrice("otvw", network, v));
  const dearest = largest(tabulate(size, (v) => (offers[v] ? full[v] : rates[v])));
  const priceUnit = max(exactPriceUnit, max(ceilDiv(dearest, limits.cost), ceilDiv(sum(full), limits.total)));
  const weighed = scaleWeights(network, unit);
  const scaled = offers.map((own, v) => {
    const rounded = own?.map((offer) => ({
      amount: Number(offer.amount / unit),
      cost: Number((cost[v] * offer.cost) / priceUnit),
    }));
    return rounded && usefulOffers(rounded, weighed.threshold[v]);
  });
  return {
    network: { ...weighed, cost: divided(rates, priceUnit).map((rate, v) => (offers[v] ? 1 : rate)), offers: scaled },
    unit: priceUnit,
    divisors: unit,
    exact: unit === exactUnit && priceUnit === exactPriceUnit,
  };
}

function scaleWeights(network: Network, unit: bigint): Omit<FastNetwork, "cost"> {
  const { size, directed } = network;
  // An arc above every threshold is as good as one that equals the largest.
  const topThreshold = largest(network.threshold);
  const scale = ({ start, vertex, weight }: Adjacency): Adjacency<Float64Array> => {
    const scaled = new Float64Array(weight.length);
    for (let a = 0; a < weight.length; a++) scaled[a] = Number(ceilDiv(min(weight[a], topThreshold), unit));
    return { start, vertex, weight: scaled };
  };
  const out = scale(network.out);
  return { size, directed, out, in: directed ? scale(network.in) : out, threshold: divided(network.threshold, unit) };
}

function divided(values: ArrayLike<bigint>, divisor: bigint): Float64Array {
  return new Float64Array(values.length).map((_, i) => Number(values[i] / divisor));
}

/** The same arcs, listed at their other end. */
export function transposed({ start, vertex, weight }: Adjacency<Float64Array>): Adjacency<Float64Array> {
  const size = start.length - 1;
  const flipped = {
    start: new Int32Array(size + 1),
    vertex: new Int32Array(vertex.length),
    weight: new Float64Array(vertex.length),
  };
  for (let a = 0; a < vertex.length; a++) flipped.start[vertex[a] + 1]++;
  for (let v = 0; v < size; v++) flipped.start[v + 1] += flipped.start[v];
  const next = flipped.start.slice(0, size);
  for (let v = 0; v < size; v++) {
    for (let a = start[v]; a < start[v + 1]; a++) {
      flipped.vertex[next[vertex[a]]] = v;
      flipped.weight[next[vertex[a]]++] = weight[a];
    }
  }
  return flipped;
}

/** d: the weight coming into each vertex. */
export function degrees(network: FastNetwork): Float64Array {
  const { start, weight } = network.in;
  const degree = new Float64Array(network.size);
  for (let v = 0; v < network.size; v++) for (let a = start[v]; a < start[v + 1]; a++) degree[v] += weight[a];
  return degree;
}

/**
 * What a unit of weight costs each vertex. A vertex with offers gets the rate of its largest offer as a guide, and a
 * vertex that cannot be paid gets the typical rate of the others.
 */
export function unitPrices({ cost, offers }: FastNetwork): Float64Array {
  if (!offers) return cost;
  const rates = cost.map((own, v) => {
    const top = offers[v]?.at(-1);
    return top ? top.cost / top.amount : offers[v] ? 0 : own;
  });
  const usual = typical(rates);
  return rates.map((rate, v) => (offers[v]?.length === 0 ? usual : rate));
}
