import { partitionBy } from "../../instance/components.js";
import type { Network } from "../../instance/network.js";

/**
 * 1 for each vertex of a minimal vertex cover, ignoring direction: the complement of an independent set that is grown
 * from the vertices with the fewest edges. It need not be a minimum cover, which is NP-hard to find.
 */
export function minimalVertexCover(network: Network): Uint8Array {
  const { size } = network;
  const sides = network.directed ? [network.out, network.in] : [network.out];
  const edges = new Int32Array(size);
  for (const { start } of sides) for (let v = 0; v < size; v++) edges[v] += start[v + 1] - start[v];
  const cover = new Uint8Array(size);
  for (const v of partitionBy(edges, 2 * size).members) {
    if (cover[v]) continue;
    for (const { start, vertex } of sides) for (let a = start[v]; a < start[v + 1]; a++) cover[vertex[a]] = 1;
  }
  return cover;
}
