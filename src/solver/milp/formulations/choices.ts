import { isPayable, paymentFor } from "../../../instance/price.js";
import type { FastNetwork } from "../../../instance/scaling.js";
import type { Problem } from "../../../instance/task.js";

/** A set of in-neighbours that a vertex may rely on, and what it must then be given. */
export interface Choice {
  readonly sources: readonly number[];
  readonly payment: number;
}

/**
 * The choices of `v` in which every source lowers the payment, or undefined if there are more than `limit`.
 * Any other choice costs the same as one of these with fewer sources, which fits every order that it fits.
 */
export function choicesOf(problem: Problem, network: FastNetwork, v: number, limit: number): Choice[] | undefined {
  const { start, vertex, weight } = network.in;
  const threshold = network.threshold[v];
  const arcs = Array.from({ length: start[v + 1] - start[v] }, (_, i) => start[v] + i)
    .filter((a) => weight[a] > 0)
    .sort((a, b) => weight[b] - weight[a]);
  if (threshold > 0 && arcs.length > limit) return undefined;
  const needed = (missing: number): number =>
    isPayable(problem, network, v, missing) ? paymentFor(problem, network, v, missing) : Infinity;
  const choices: Choice[] = [];
  const sources: number[] = [];
  // Heaviest first, so the last source of a set is its lightest. If that one cannot be spared, none can.
  const extend = (from: number, missing: number, available: number, before: number): void => {
    const payment = needed(missing);
    if (payment < before) choices.push({ sources: [...sources], payment });
    let left = available;
    for (let i = from; i < arcs.length && needed(missing - left) < payment && choices.length <= limit; i++) {
      left -= weight[arcs[i]];
      sources.push(vertex[arcs[i]]);
      extend(i + 1, missing - weight[arcs[i]], left, payment);
      sources.pop();
    }
  };
  // Even a zero threshold has a seed's column, since cuts from the exact cascade speak of seeds' columns.
  if (problem === "tssw" && threshold === 0) choices.push({ sources: [], payment: 1 });
  const degree = arcs.reduce((total, a) => total + weight[a], 0);
  extend(0, threshold, degree, Infinity);
  return choices.length <= limit ? choices : undefined;
}
