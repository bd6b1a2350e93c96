import { type Integers, min, tabulate } from "../util/integers.js";
import { buildNetwork, type Network } from "./network.js";

/** A partition of the vertices: group `g` is `members` from `start[g]` up to `start[g + 1]`. */
export interface Partition {
  readonly count: number;
  readonly start: Int32Array;
  readonly members: Int32Array;
  readonly groupOf: Int32Array;
  /** Each vertex's position within its group. */
  readonly rank: Int32Array;
}

export function membersOf(partition: Partition, group: number): Int32Array {
  return partition.members.subarray(partition.start[group], partition.start[group + 1]);
}

/** Groups vertices by a number from 0 to `count - 1`. Vertices with a negative number are left out. */
export function partitionBy(groupOf: Int32Array, count: number): Partition {
  const start = new Int32Array(count + 1);
  const rank = new Int32Array(groupOf.length);
  for (let v = 0; v < groupOf.length; v++) if (groupOf[v] >= 0) rank[v] = start[groupOf[v] + 1]++;
  for (let g = 0; g < count; g++) start[g + 1] += start[g];
  const members = new Int32Array(start[count]);
  for (let v = 0; v < groupOf.length; v++) if (groupOf[v] >= 0) members[start[groupOf[v]] + rank[v]] = v;
  return { count, start, members, groupOf, rank };
}

/** The connected components, ignoring direction. The members of each group of `tied` count as connected too. */
export function weakComponents(network: Network<unknown>, tied?: Partition): Partition {
  const groupOf = new Int32Array(network.size).fill(-1);
  const stack = new Int32Array(network.size);
  const sides = network.directed ? [network.out, network.in] : [network.out];
  let count = 0;
  const isJoined = new Uint8Array(tied?.count ?? 0);
  for (let root = 0; root < network.size; root++) {
    if (groupOf[root] >= 0) continue;
    groupOf[root] = count;
    stack[0] = root;
    for (let top = 1; top > 0; ) {
      const v = stack[--top];
      if (tied && isJoined[tied.groupOf[v]] === 0) {
        isJoined[tied.groupOf[v]] = 1;
        for (const u of membersOf(tied, tied.groupOf[v]).filter((member) => groupOf[member] < 0)) {
          groupOf[u] = count;
          stack[top++] = u;
        }
      }
      for (const { start, vertex } of sides) {
        for (let a = start[v]; a < start[v + 1]; a++) {
          if (groupOf[vertex[a]] >= 0) continue;
          groupOf[vertex[a]] = count;
          stack[top++] = vertex[a];
        }
      }
    }
    count++;
  }
  return partitionBy(groupOf, count);
}

/** The strongly connected components, upstream ones first. Tarjan's algorithm on incoming arcs, without recursion. */
export function strongComponents(network: Network<unknown>): Partition {
  if (!network.directed) return weakComponents(network);
  const { size } = network;
  const { start, vertex } = network.in;
  const groupOf = new Int32Array(size).fill(-1);
  const visitedAt = new Int32Array(size);
  const low = new Int32Array(size);
  const nextArc = start.slice(0, size);
  const path: number[] = [];
  const open: number[] = [];
  let clock = 0;
  let count = 0;
  const enter = (v: number): void => {
    visitedAt[v] = low[v] = ++clock;
    path.push(v);
    open.push(v);
  };
  for (let root = 0; root < size; root++) {
    if (visitedAt[root] === 0) enter(root);
    while (path.length > 0) {
      const v = path[path.length - 1];
      if (nextArc[v] < start[v + 1]) {
        const u = vertex[nextArc[v]];
        if (visitedAt[u] === 0) {
          enter(u);
          continue;
        }
        if (groupOf[u] < 0) low[v] = Math.min(low[v], low[u]);
        nextArc[v]++;
        continue;
      }
      path.pop();
      if (low[v] < visitedAt[v]) continue;
      while (groupOf[v] < 0) groupOf[open.pop() as number] = count;
      count++;
    }
  }
  return partitionBy(groupOf, count);
}

/** What each vertex still misses when all vertices outside its group are active. */
export function thresholdsInside(network: Network, { groupOf }: Partition): Integers {
  const { start, vertex, weight } = network.in;
  return tabulate(network.size, (v) => {
    let missing = network.threshold[v];
    for (let a = start[v]; a < start[v + 1]; a++)
      if (groupOf[vertex[a]] !== groupOf[v]) missing -= min(weight[a], missing);
    return missing;
  });
}

/** The network induced by one group, whose vertex `i` is the group's `i`-th member. */
export function inducedNetwork(
  network: Network,
  partition: Partition,
  group: number,
  threshold: Integers = network.threshold,
): Network {
  const members = membersOf(partition, group);
  if (members.length === network.size) return { ...network, threshold };
  const { start, vertex, weight } = network.out;
  const source: number[] = [];
  const target: number[] = [];
  const arcs: number[] = [];
  for (const v of members) {
    for (let a = start[v]; a < start[v + 1]; a++) {
      if (partition.groupOf[vertex[a]] !== group || (!network.directed && vertex[a] < v)) continue;
      source.push(partition.rank[v]);
      target.push(partition.rank[vertex[a]]);
      arcs.push(a);
    }
  }
  const induced = buildNetwork(
    network.directed,
    { source, target, weight: tabulate(arcs.length, (i) => weight[arcs[i]]) },
    tabulate(members.length, (i) => threshold[members[i]]),
    tabulate(members.length, (i) => network.cost[members[i]]),
  );
  const offers = network.offers && Array.from(members, (v) => network.offers?.[v]);
  return offers?.some((own) => own !== undefined) ? { ...induced, offers } : induced;
}
