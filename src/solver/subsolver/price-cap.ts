import { isMet, limitsSeeds } from "../../instance/goal.js";
import type { Network } from "../../instance/network.js";
import { fullPayment, fullPrice } from "../../instance/price.js";
import { payingInFull } from "../../instance/spread/assess.js";
import { type Payments, spending } from "../../instance/spread/cascade.js";
import { reachOf } from "../../instance/spread/reach.js";
import type { Task } from "../../instance/task.js";
import { meets } from "../../instance/validity.js";
import { largestPassing } from "../../util/bisection.js";
import { ceilDiv, commonDivisor, type Integers, largest, min, sorted, tabulate } from "../../util/integers.js";

const PARAMETERS = {
  /** Prices are left alone while the dearest is at most this many times the cheapest tenth. */
  harmlessSpread: 1000n,
  /**
   * A capped full price is this many times the budget, or the cost of an easy solution.
   * An incentive can be a small part of it, and a seed cannot.
   */
  headroom: { tssw: 1n, otvw: 64n },
} as const;

/**
 * Lowers the costs of vertices that are far too dear to be paid, which includes forbidden ones. Left as they are, they
 * would set the unit of a scaled network and a solver's tolerances, and all other prices would round to nothing.
 * Lower costs keep every bound valid, and in TSSW the optimum too, since a capped seed still costs more than that.
 * A vertex with offers keeps its cost.
 * Returns the task's own network if nothing is that dear.
 */
export function withCappedPrices(task: Task): Network {
  const { problem, network } = task;
  if (meets(task, ["equalCosts"])) return network;
  // Under limits on seeds, no solution is known that is easy to find.
  if (limitsSeeds(task.goal) && task.budget === undefined) return network;
  const prices = tabulate(network.size, (v) => fullPrice(problem, network, v));
  const rising = sorted(prices).filter((price) => price > 0n);
  if (largest(prices) <= PARAMETERS.harmlessSpread * (rising[Math.floor(rising.length / 10)] ?? 0n)) return network;
  const cap = PARAMETERS.headroom[problem] * ((task.budget ?? easySpending(task, prices, rising)) + 1n);

  // Capped costs are multiples of the others' common divisor, which therefore stays the unit.
  const unit = commonDivisor(tabulate(network.size, (v) => (prices[v] > cap ? 0n : network.cost[v]))) || 1n;
  const capped = (v: number): bigint => unit * ceilDiv(cap, unit * fullPayment(problem, network, v));
  const isCapped = (v: number): boolean => prices[v] > cap && !network.offers?.[v];
  if (!prices.some((_, v) => isCapped(v))) return network;
  const cost = tabulate(network.size, (v) => (isCapped(v) ? min(capped(v), network.cost[v]) : network.cost[v]));
  return { ...network, cost };
}

/** What it costs to pay everyone in full up to the least price at which that is a solution. */
function easySpending(task: Task, prices: Integers, rising: Integers): bigint {
  const { problem, network, goal } = task;
  const [required, forbidden] = [new Set(task.required), new Set(task.forbidden)];
  const upTo = (rank: number): Payments =>
    payingInFull(task, (v) => required.has(v) || (prices[v] <= rising[rank] && !forbidden.has(v)));
  const fails = (rank: number): boolean => !isMet(goal, reachOf(task, upTo(rank)));
  return spending(problem, network, upTo(largestPassing(rising.length - 2, fails) + 1));
}
