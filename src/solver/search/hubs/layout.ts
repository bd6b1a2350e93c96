// What the hub search works out once about a network: who becomes a hub first, and where a remainder is cut in two.
// Neither choice can make a bound wrong.
import { Heap } from "../../../util/heap.js";
import type { Terrain } from "./terrain.js";

/** Ranks the vertices by taking out, again and again, the vertex with the most weight to those that are left. */
export function hubRanks({ size, start, vertex, received, given }: Terrain): Int32Array {
  const heaviest = new Heap(size);
  for (let v = 0; v < size; v++) {
    let weight = 0;
    for (let a = start[v]; a < start[v + 1]; a++) weight += received[a] + given[a];
    heaviest.set(v, -weight);
  }
  const rank = new Int32Array(size);
  for (let next = 0; next < size; next++) {
    const v = heaviest.pop();
    rank[v] = next;
    for (let a = start[v]; a < start[v + 1]; a++) {
      if (heaviest.has(vertex[a])) heaviest.set(vertex[a], heaviest.key[vertex[a]] + received[a] + given[a]);
    }
  }
  return rank;
}

/** A binary tree of communities. Its first nodes are the vertices, and its last is the root. */
export interface Dendrogram {
  /** The vertices of each node, as a set. */
  readonly sets: Int32Array;
  readonly left: Int32Array;
  readonly right: Int32Array;
}

/**
 * Builds the tree by joining, again and again, the two communities with the most weight between them for the product of
 * their volumes (Bonald et al.'s Paris).
 */
export function dendrogramOf({ size, width, start, vertex, received, given }: Terrain): Dendrogram {
  const nodes = Math.max(0, 2 * size - 1);
  const sets = new Int32Array(nodes * width);
  const [left, right] = [new Int32Array(nodes), new Int32Array(nodes)];
  const volume = new Float64Array(nodes);
  const ties = new Map<number, Map<number, number>>();
  for (let v = 0; v < size; v++) {
    const own = new Map<number, number>();
    for (let a = start[v]; a < start[v + 1]; a++) {
      own.set(vertex[a], received[a] + given[a]);
      volume[v] += received[a] + given[a];
    }
    sets[v * width + (v >> 5)] = 1 << v;
    ties.set(v, own);
  }
  // A chain of nearest neighbours ends in a pair that is each other's nearest.
  const chain: number[] = [];
  for (let node = size; node < nodes; ) {
    if (chain.length === 0) chain.push(ties.keys().next().value as number);
    const [a, before] = [chain[chain.length - 1], chain.at(-2)];
    const own = ties.get(a) as Map<number, number>;
    const closeness = (other: number): number => (own.get(other) ?? 0) / (volume[a] * volume[other] || 1);
    let b = before ?? ([...ties.keys()].find((other) => other !== a) as number);
    for (const other of own.keys()) if (closeness(other) > closeness(b) && !chain.includes(other)) b = other;
    if (b !== before) {
      chain.push(b);
      continue;
    }
    chain.length -= 2;
    [left[node], right[node], volume[node]] = [a, b, volume[a] + volume[b]];
    for (let w = 0; w < width; w++) sets[node * width + w] = sets[a * width + w] | sets[b * width + w];
    join(ties, a, b, node++);
  }
  return { sets, left, right };
}

function join(ties: Map<number, Map<number, number>>, a: number, b: number, both: number): void {
  const joined = new Map<number, number>();
  for (const old of [a, b]) {
    for (const [other, tie] of ties.get(old) ?? []) {
      ties.get(other)?.delete(old);
      if (other !== a && other !== b) joined.set(other, (joined.get(other) ?? 0) + tie);
    }
    ties.delete(old);
  }
  for (const [other, tie] of joined) ties.get(other)?.set(both, tie);
  ties.set(both, joined);
}
