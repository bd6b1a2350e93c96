import { incomingWeights, type Network } from "../../instance/network.js";
import type { Integers } from "../../util/integers.js";

export interface Peeling {
  /** The vertices in the order in which they were removed. */
  readonly peeled: Int32Array;
  /** The rest: each gets more than its allowance from the others. */
  readonly core: Int32Array;
}

/**
 * Repeatedly removes a vertex that gets at most its allowance from the remaining vertices, in O(n + m).
 * Removing a vertex never stops another from being removed, so the core does not depend on the choices made.
 */
export function peel(network: Network, allowance: Integers): Peeling {
  const { size } = network;
  const { start, vertex, weight } = network.out;
  const remaining = incomingWeights(network);
  const removed = new Uint8Array(size);
  const order = new Int32Array(size);
  let end = 0;
  const removeIfLight = (v: number): void => {
    if (remaining[v] > allowance[v]) return;
    removed[v] = 1;
    order[end++] = v;
  };
  for (let v = 0; v < size; v++) removeIfLight(v);
  for (let head = 0; head < end; head++) {
    const u = order[head];
    for (let a = start[u]; a < start[u + 1]; a++) {
      if (removed[vertex[a]]) continue;
      remaining[vertex[a]] -= weight[a];
      removeIfLight(vertex[a]);
    }
  }
  for (let v = 0, next = end; v < size; v++) if (!removed[v]) order[next++] = v;
  return { peeled: order.subarray(0, end), core: order.subarray(end) };
}
