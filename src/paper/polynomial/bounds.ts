import { membersOf, weakComponents } from "../../instance/components.js";
import { incomingWeights, type Network, totalWeight } from "../../instance/network.js";
import { linearPrices } from "../../instance/offers.js";
import { price } from "../../instance/price.js";
import type { Problem } from "../../instance/task.js";
import { ceilDiv, gcd, type Integers, max, min, sum, tabulate } from "../../util/integers.js";
import { skeletonOf } from "./skeleton.js";

/**
 * Proposition 3 and inequality 4, in units of `spending`. An edge helps only its later end, so the edges meet at most W
 * of the thresholds, and the incentives or the seeds' thresholds must add up to the other τ(V) − W.
 */
export function paperLowerBound(problem: Problem, network: Network): bigint {
  if (problem === "otvw" && network.offers) return withoutOffers(paperLowerBound, network);
  const everyone = Array.from({ length: network.size }, (_, v) => v);
  const deficit = sum(network.threshold) - totalWeight(network);
  return cheapestCover(problem, network, everyone, network.threshold, deficit);
}

/**
 * At least `paperLowerBound`, by the same argument made for each component, with four additions:
 * - what a vertex misses even with all its neighbours active is bought first;
 * - a pair of neighbours supplies only its better direction, and no more than the receiver's threshold;
 * - the first vertex of a component gets no help;
 * - the last one helps nobody, so what its pairs could supply above its threshold is wasted.
 */
export function quickLowerBound(problem: Problem, network: Network): bigint {
  if (problem === "otvw" && network.offers) return withoutOffers(quickLowerBound, network);
  const { threshold } = network;
  const degree = incomingWeights(network);
  const forced = (v: number): bigint => price(problem, network, v, threshold[v] - degree[v]);
  // The part of each threshold that is still open once the forced seeds and incentives are bought.
  const open = tabulate(network.size, (v) => {
    if (threshold[v] <= degree[v]) return threshold[v];
    return problem === "tssw" ? 0n : degree[v];
  });
  const supply = pairSupply(network, open);
  const components = weakComponents(network);
  let bound = 0n;
  for (let component = 0; component < components.count; component++) {
    const members = Array.from(membersOf(components, component));
    let starter = price(problem, network, members[0], threshold[members[0]]);
    let bought = 0n;
    let pairs = 0n;
    let needed = 0n;
    let waste = supply[members[0]];
    for (const v of members) {
      starter = min(starter, price(problem, network, v, threshold[v]));
      bought += forced(v);
      pairs += supply[v];
      needed += open[v];
      waste = min(waste, max(0n, supply[v] - open[v]));
    }
    const deficit = needed - pairs / 2n + waste;
    bound += max(starter, bought + cheapestCover(problem, network, members, open, deficit));
  }
  return bound;
}

/**
 * The sum of all thresholds, less the most that the edges can supply, plus what the last vertex wastes. It can be
 * negative.
 */
export function edgeShortfall(network: Network): bigint {
  const { threshold } = network;
  const supply = Array.from(pairSupply(network, threshold));
  return sum(threshold) - sum(supply) / 2n + supply.map((own, v) => max(0n, own - threshold[v])).reduce(min);
}

/** For each vertex, the most that its pairs can put towards open thresholds. A pair counts at both of its ends. */
function pairSupply(network: Network, open: Integers): Integers {
  const { start, vertex, inward, outward } = skeletonOf(network);
  return tabulate(network.size, (v) => {
    let total = 0n;
    for (let a = start[v]; a < start[v + 1]; a++) {
      total += max(min(inward[a], open[v]), min(outward[a], open[vertex[a]]));
    }
    return total;
  });
}

/**
 * A lower bound on the cost of buying `deficit` from the vertices' `amount`s: the best value for money first, and
 * part of the last. Any real cost is a multiple of the costs' common divisor, so the bound is rounded up to one.
 */
export function cheapestCover(
  problem: Problem,
  network: Network,
  vertices: readonly number[],
  amount: Integers,
  deficit: bigint,
): bigint {
  if (deficit <= 0n) return 0n;
  const { cost } = network;
  const sellers = vertices.filter((v) => amount[v] > 0n);
  const unit = sellers.reduce((divisor, v) => gcd(cost[v], divisor), 0n);
  if (unit === 0n) return 0n;
  sellers.sort((u, v) => Number(problem === "tssw" ? cost[u] * amount[v] - cost[v] * amount[u] : cost[u] - cost[v]));
  let total = 0n;
  let left = deficit;
  for (let i = 0; left > 0n; i++) {
    const v = sellers[i];
    const share = min(left, amount[v]);
    total += ceilDiv(price(problem, network, v, amount[v]) * share, amount[v]);
    left -= share;
  }
  return ceilDiv(total, unit) * unit;
}

function withoutOffers(bound: (problem: Problem, network: Network) => bigint, offered: Network): bigint {
  const { network, multiple } = linearPrices(offered);
  return ceilDiv(bound("otvw", network), multiple);
}
