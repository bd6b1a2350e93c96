import type { FastNetwork } from "../../instance/scaling.js";
import type { Problem } from "../../instance/task.js";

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
  const choices: Choice[] = [];
  const sources: number[] = [];
  // Heaviest first, so the source that completes a set is its lightest, and none can be spared.
  const extend = (from: number, missing: number, available: number): void => {
    if (problem === "otvw") choices.push({ sources: [...sources], payment: Math.max(0, missing) });
    else if (missing <= 0) choices.push({ sources: [...sources], payment: 0 });
    let left = available;
    for (let i = from; i < arcs.length && missing > 0 && choices.length <= limit; i++) {
      if (problem === "tssw" && left < missing) return;
      left -= weight[arcs[i]];
      sources.push(vertex[arcs[i]]);
      extend(i + 1, missing - weight[arcs[i]], left);
      sources.pop();
    }
  };
  if (problem === "tssw") choices.push({ sources: [], payment: 1 });
  extend(
    0,
    threshold,
    arcs.reduce((total, a) => total + weight[a], 0),
  );
  return choices.length <= limit ? choices : undefined;
}
