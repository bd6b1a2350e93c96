import type { Network } from "../instance/network.js";
import type { Problem } from "../instance/task.js";
import { type Schedule, scheduleOf } from "../spread/schedule.js";

/**
 * An optimal order by dynamic programming over the set of earlier vertices, which alone decides what a vertex costs.
 * It works on the exact integers, however long they are, in O(2ⁿ·m).
 */
export function bestOrder(problem: Problem, network: Network): Schedule {
  const { size, threshold, cost } = network;
  const { start, vertex, weight } = network.in;
  const price = (v: number, earlier: number): bigint => {
    let missing = threshold[v];
    for (let a = start[v]; a < start[v + 1]; a++) if (earlier & (1 << vertex[a])) missing -= weight[a];
    if (missing <= 0n) return 0n;
    return problem === "tssw" ? cost[v] : cost[v] * missing;
  };
  const least = [0n];
  const last = new Uint8Array(1 << size);
  for (let set = 1; set < 1 << size; set++) {
    for (let v = 0; v < size; v++) {
      const earlier = set & ~(1 << v);
      if (earlier === set || least[earlier] >= least[set]) continue;
      const total = least[earlier] + price(v, earlier);
      if (total >= least[set]) continue;
      least[set] = total;
      last[set] = v;
    }
  }
  const order: number[] = [];
  for (let set = (1 << size) - 1; set > 0; set &= ~(1 << last[set])) order.unshift(last[set]);
  return scheduleOf(order);
}
