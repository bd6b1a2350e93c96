import { type Integers, sum, tabulate, zerosLike } from "../util/integers.js";

/** Compressed adjacency lists: the arcs of `v` are the positions from `start[v]` up to `start[v + 1]`. */
export interface Adjacency<Values = Integers> {
  readonly start: Int32Array;
  readonly vertex: Int32Array;
  readonly weight: Values;
}

/**
 * An incentive of a fixed size. Its price is `cost` times its vertex's cost, whereas a freely chosen amount has the
 * price `amount` times the vertex's cost.
 */
export interface ScaledOffer<Amount = bigint> {
  readonly amount: Amount;
  readonly cost: Amount;
}

/**
 * For each vertex, the only incentives that it can get, or undefined if it can get any amount. The amounts of a list
 * are positive and rise strictly. Amounts and costs are both in the unit of the weights.
 */
export type Offers<Amount = bigint> = readonly (readonly ScaledOffer<Amount>[] | undefined)[];

type ElementOf<Values> = Values extends ArrayLike<infer Element> ? Element : unknown;

/**
 * A graph on the vertices 0 to `size - 1`, without loops or parallel arcs. Weights, thresholds and costs are
 * non-negative integers. An undirected edge is two arcs, and `in` is then the same object as `out`.
 */
export interface Network<Values = Integers> {
  readonly size: number;
  readonly directed: boolean;
  readonly out: Adjacency<Values>;
  readonly in: Adjacency<Values>;
  readonly threshold: Values;
  readonly cost: Values;
  /** Absent if no vertex has offers. Offers count in OTVW only. */
  readonly offers?: Offers<ElementOf<Values>>;
}

/** Each arc, or each undirected edge, once. */
export interface EdgeList {
  readonly source: ArrayLike<number>;
  readonly target: ArrayLike<number>;
  readonly weight: Integers;
}

export function buildNetwork(directed: boolean, edges: EdgeList, threshold: Integers, cost?: Integers): Network {
  const size = threshold.length;
  const out = adjacency(size, edges, !directed);
  const incoming = directed ? adjacency(size, { ...edges, source: edges.target, target: edges.source }, false) : out;
  return { size, directed, out, in: incoming, threshold, cost: cost ?? new BigInt64Array(size).fill(1n) };
}

function adjacency(size: number, edges: EdgeList, bothWays: boolean): Adjacency {
  const { source, target } = edges;
  const start = new Int32Array(size + 1);
  for (let e = 0; e < source.length; e++) {
    start[source[e] + 1]++;
    if (bothWays) start[target[e] + 1]++;
  }
  for (let v = 0; v < size; v++) start[v + 1] += start[v];
  const vertex = new Int32Array(start[size]);
  const weight = zerosLike(edges.weight, start[size]);
  const next = start.slice(0, size);
  const place = (from: number, to: number, value: bigint): void => {
    vertex[next[from]] = to;
    weight[next[from]++] = value;
  };
  for (let e = 0; e < source.length; e++) {
    place(source[e], target[e], edges.weight[e]);
    if (bothWays) place(target[e], source[e], edges.weight[e]);
  }
  return { start, vertex, weight };
}

/** The network as a problem sees it: offers count in OTVW only. */
export function networkFor(problem: "tssw" | "otvw", network: Network): Network {
  return problem === "tssw" && network.offers ? { ...network, offers: undefined } : network;
}

export function edgeCount(network: Network<unknown>): number {
  return network.out.vertex.length / (network.directed ? 1 : 2);
}

/** Visits each arc, or each undirected edge once with `source < target`. */
export function forEachEdge(network: Network, visit: (source: number, target: number, weight: bigint) => void): void {
  const { start, vertex, weight } = network.out;
  for (let v = 0; v < network.size; v++) {
    for (let a = start[v]; a < start[v + 1]; a++) {
      if (network.directed || v < vertex[a]) visit(v, vertex[a], weight[a]);
    }
  }
}

/** W: the total weight, an undirected edge counted once. */
export function totalWeight(network: Network): bigint {
  return sum(network.out.weight) / (network.directed ? 1n : 2n);
}

/** d: the weight coming into each vertex. */
export function incomingWeights(network: Network): Integers {
  const { start, weight } = network.in;
  return tabulate(network.size, (v) => sum(weight, start[v], start[v + 1]));
}
