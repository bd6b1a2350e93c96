import type { Network } from "../../instance/network.js";
import type { Integers } from "../../util/integers.js";

/** Whether every edge of positive weight at `v` weighs at least `amount`. */
export function anyEdgeCovers(network: Network, v: number, amount: bigint): boolean {
  const { start, weight } = network.in;
  for (let a = start[v]; a < start[v + 1]; a++) if (weight[a] < amount && weight[a] > 0n) return false;
  return true;
}

/**
 * Orders the vertices of an undirected network, bar those left out, component by component along edges of positive
 * weight. Each component starts at a vertex with the least key, and every other vertex follows one of its neighbours.
 */
export function floodOrder(network: Network, key: Integers, leftOut?: Uint8Array): Int32Array {
  const { start, vertex, weight } = network.out;
  const order = new Int32Array(network.size);
  const seen = leftOut?.slice() ?? new Uint8Array(network.size);
  const search = (root: number, from: number): number => {
    let end = from;
    seen[root] = 1;
    order[end++] = root;
    for (let head = from; head < end; head++) {
      const u = order[head];
      for (let a = start[u]; a < start[u + 1]; a++) {
        if (seen[vertex[a]] || weight[a] === 0n) continue;
        seen[vertex[a]] = 1;
        order[end++] = vertex[a];
      }
    }
    return end;
  };
  let placed = 0;
  for (let v = 0; v < network.size; v++) {
    if (seen[v]) continue;
    // The first search finds the component, and the second starts it at the right vertex.
    const end = search(v, placed);
    let root = v;
    for (let i = placed; i < end; i++) {
      seen[order[i]] = 0;
      if (key[order[i]] < key[root]) root = order[i];
    }
    placed = search(root, placed);
  }
  return order.subarray(0, placed);
}
