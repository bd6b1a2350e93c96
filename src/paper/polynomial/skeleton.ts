import type { Network } from "../../instance/network.js";
import { type Integers, zerosLike } from "../../util/integers.js";

/** The undirected graph of the pairs that have positive weight in some direction, as compressed adjacency lists. */
export interface Skeleton {
  readonly start: Int32Array;
  readonly vertex: Int32Array;
  /** The weight from the listed neighbour to the owner of the list. */
  readonly inward: Integers;
  /** The weight from the owner of the list to the listed neighbour. */
  readonly outward: Integers;
}

export function skeletonOf(network: Network): Skeleton {
  const { size, out } = network;
  if (!network.directed && !out.weight.includes(0n)) {
    return { start: out.start, vertex: out.vertex, inward: out.weight, outward: out.weight };
  }
  const room = out.vertex.length * (network.directed ? 2 : 1);
  const start = new Int32Array(size + 1);
  const vertex = new Int32Array(room);
  const inward = zerosLike(out.weight, room);
  const outward = zerosLike(out.weight, room);
  const slot = new Int32Array(size).fill(-1);
  let end = 0;
  const merge = (v: number, arcs: Network["out"], weights: Integers): void => {
    for (let a = arcs.start[v]; a < arcs.start[v + 1]; a++) {
      if (arcs.weight[a] === 0n) continue;
      const u = arcs.vertex[a];
      if (slot[u] < start[v]) slot[u] = end++;
      vertex[slot[u]] = u;
      weights[slot[u]] = arcs.weight[a];
    }
  };
  for (let v = 0; v < size; v++) {
    merge(v, network.in, inward);
    merge(v, out, outward);
    start[v + 1] = end;
  }
  return { start, vertex, inward, outward };
}

/** Whether the skeleton surely has more edges than vertices. This test saves building the skeleton of most graphs. */
export function isDense({ size, out: { weight } }: Network): boolean {
  let arcs = 0;
  for (let a = 0; a < weight.length && arcs <= 2 * size; a++) if (weight[a] > 0n) arcs++;
  return arcs > 2 * size;
}
