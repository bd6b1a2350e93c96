// The degree bound of a part as one row and its best multiplier. With presolve, it certifies the paper's fast paths.

import { type Proof, proofOf, type Step, wholeField } from "../../certificate/steps.js";
import type { Network } from "../../instance/network.js";
import { fullPrice } from "../../instance/price.js";
import type { Problem } from "../../instance/task.js";
import { edgeShortfall } from "../../paper/polynomial/bounds.js";
import { ceilDiv, commonDivisor, min, sum, tabulate } from "../../util/integers.js";

/** A row, the weight `multiplier / divisor` that it gets, and the bound that follows. */
interface Argument {
  readonly row: Step;
  readonly multiplier: bigint;
  readonly divisor: bigint;
  readonly bound: bigint;
}

/** The better of two arguments: someone is paid in full, or the payments make up what the edges cannot. */
export function degreeProof(problem: Problem, network: Network): { bound: bigint; proof: Proof } {
  const unit = (network.offers ? 1n : commonDivisor(network.cost)) || 1n;
  const prices = Array.from(network.threshold, (_, v) => fullPrice(problem, network, v) / unit);
  const starter = network.threshold.includes(0n) ? 0n : prices.reduce(min);
  const first = { row: ["cluster", [...prices.keys()], []] as Step, multiplier: starter, divisor: 1n, bound: starter };
  const counting = network.offers ? undefined : countingArgument(network, prices);
  const { row, multiplier, divisor, bound } = counting && counting.bound > starter ? counting : first;
  const steps: Step[] = [
    ["scale", wholeField(unit), 1],
    ["claim", wholeField(bound)],
    row,
    ["sum", wholeField(divisor), [0], [wholeField(multiplier)]],
  ];
  return { bound: bound * unit, proof: proofOf(steps) };
}

/** The fractional knapsack: its multiplier is the rate of the last vertex that has to be bought from. */
function countingArgument(network: Network, prices: readonly bigint[]): Argument | undefined {
  const { size, threshold } = network;
  const shortfall = edgeShortfall(network);
  const sellers = [...prices.keys()].filter((v) => threshold[v] > 0n);
  sellers.sort((u, v) => Number(prices[u] * threshold[v] - prices[v] * threshold[u]));
  let bought = 0n;
  const last = sellers.find((v) => {
    bought += threshold[v];
    return bought >= shortfall;
  });
  if (shortfall <= 0n || last === undefined) return undefined;
  const [multiplier, divisor] = [prices[last], threshold[last]];
  const gains = tabulate(size, (v) => min(0n, divisor * prices[v] - multiplier * threshold[v]));
  return { row: ["count"], multiplier, divisor, bound: ceilDiv(multiplier * shortfall + sum(gains), divisor) };
}
