import type { Network } from "../instance/network.js";
import { fullPayment, fullPrice } from "../instance/price.js";
import type { Task } from "../instance/task.js";
import { payingInFull } from "../spread/assess.js";
import { activeCount, cascade, type Payments, spending } from "../spread/cascade.js";
import { largestPassing } from "../util/bisection.js";
import { ceilDiv, commonDivisor, largest, min, sorted, tabulate } from "../util/integers.js";

const PARAMETERS = {
  /** Prices are left alone while the dearest is at most this many times the cheapest tenth. */
  harmlessSpread: 1000n,
  /** A capped full price is this many times the ceiling. An incentive can be a small part of it, and a seed cannot. */
  headroom: { tssw: 1n, otvw: 64n },
} as const;

/**
 * Lowers the costs of vertices that are far too dear to be paid, which includes forbidden ones. Left as they are, they
 * would set the unit of a scaled network and a solver's tolerances, and all other prices would round to nothing.
 * Lower costs keep every bound valid. Returns the task's own network if nothing is that dear.
 */
export function withCappedPrices(task: Task): Network {
  const { problem, network } = task;
  const prices = tabulate(network.size, (v) => fullPrice(problem, network, v));
  if (network.cost.every((cost) => cost === network.cost[0])) return network;
  const rising = sorted(prices).filter((price) => price > 0n);
  if (largest(prices) <= PARAMETERS.harmlessSpread * (rising[Math.floor(rising.length / 10)] ?? 0n)) return network;

  // The ceiling is the budget, or the cost of a solution that pays everyone up to some price.
  const [required, forbidden] = [new Set(task.required), new Set(task.forbidden)];
  const upTo = (rank: number): Payments =>
    payingInFull(task, (v) => required.has(v) || (prices[v] <= rising[rank] && !forbidden.has(v)));
  const wanted = task.budget === undefined ? task.quota : network.size;
  const fails = (rank: number): boolean => activeCount(cascade(problem, network, upTo(rank)), task.deadline) < wanted;
  const enough = spending(network, upTo(largestPassing(rising.length - 2, fails) + 1));
  const cap = PARAMETERS.headroom[problem] * (min(enough, task.budget ?? enough) + 1n);
  if (largest(prices) <= cap) return network;

  // Capped costs are multiples of the others' common divisor, which therefore stays the unit.
  const unit = commonDivisor(tabulate(network.size, (v) => (prices[v] > cap ? 0n : network.cost[v]))) || 1n;
  const capped = (v: number): bigint => unit * ceilDiv(cap, unit * fullPayment(problem, network, v));
  const cost = tabulate(network.size, (v) => (prices[v] > cap ? min(capped(v), network.cost[v]) : network.cost[v]));
  return { ...network, cost };
}
