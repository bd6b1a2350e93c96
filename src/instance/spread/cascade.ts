import { type Integers, largest, zeros } from "../../util/integers.js";
import type { Network } from "../network.js";
import { paymentPrice } from "../price.js";
import type { Problem } from "../task.js";

/** The round of a vertex that does not activate. It compares as later than every real round. */
export const NEVER = 2 ** 31 - 1;

/** What each vertex is given: in TSSW 1 for a seed and 0 otherwise, in OTVW its incentive in the network's units. */
export type Payments = Integers;

/**
 * The round in which each vertex activates, in exact arithmetic and O(n + m).
 * Round 0 holds the seeds, or the vertices whose incentive reaches their threshold.
 */
export function cascade(problem: Problem, network: Network, payments: Payments): Int32Array {
  const { size, threshold } = network;
  const { start, vertex, weight } = network.out;
  const round = new Int32Array(size).fill(NEVER);
  const missing = zeros(size, largest(threshold));
  const queue = new Int32Array(size);
  let end = 0;
  const activate = (v: number, when: number): void => {
    round[v] = when;
    queue[end++] = v;
  };
  for (let v = 0; v < size; v++) {
    if (problem === "tssw" ? payments[v] > 0n : payments[v] >= threshold[v]) activate(v, 0);
    else missing[v] = threshold[v] - payments[v];
  }
  for (let v = 0; v < size; v++) if (round[v] === NEVER && threshold[v] === 0n) activate(v, 1);
  for (let head = 0; head < end; head++) {
    const u = queue[head];
    for (let a = start[u]; a < start[u + 1]; a++) {
      const v = vertex[a];
      if (round[v] !== NEVER) continue;
      const left = missing[v] - weight[a];
      if (left <= 0n) activate(v, round[u] + 1);
      else missing[v] = left;
    }
  }
  return round;
}

/** How many vertices are active after round `deadline`, or in the end. */
export function activeCount(round: Int32Array, deadline: number = NEVER - 1): number {
  let count = 0;
  for (let v = 0; v < round.length; v++) if (round[v] <= deadline) count++;
  return count;
}

/** What the payments cost. */
export function spending(problem: Problem, network: Network, payments: Payments): bigint {
  let total = 0n;
  for (let v = 0; v < network.size; v++) if (payments[v] > 0n) total += paymentPrice(problem, network, v, payments[v]);
  return total;
}
