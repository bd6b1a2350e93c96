import { buildNetwork, type Network } from "../../instance/network.js";
import { min, sum, tabulate } from "../../util/integers.js";
import { keepOnly, type Note, type Reduced } from "./reduced.js";

/**
 * TSSW: removes vertices that only pass activation on, and hands their arcs to their neighbours. Each such vertex has
 * an in-neighbour that costs no more and activates it alone, so some optimal solution does not seed it. No two removed
 * vertices are adjacent, so no removal touches the arcs that another removal relies on.
 */
export function contract(network: Network, note?: Note): Reduced {
  const kept = new Uint8Array(network.size).fill(1);
  const locked = new Uint8Array(network.size);
  const added = new Map<number, Arc[]>();
  for (let v = 0; v < network.size; v++) {
    const arcs = locked[v] ? undefined : replacementArcs(network, v, note);
    if (!arcs) continue;
    kept[v] = 0;
    for (const { start, vertex } of [network.in, network.out]) {
      for (let a = start[v]; a < start[v + 1]; a++) locked[vertex[a]] = 1;
    }
    for (const arc of arcs) {
      if (!added.has(arc.source)) added.set(arc.source, []);
      added.get(arc.source)?.push(arc);
    }
  }
  return keepOnly(kept.includes(0) ? withArcs(network, added) : network, kept);
}

interface Arc {
  readonly source: number;
  readonly target: number;
  readonly weight: bigint;
}

/** The arcs that do the work of `v`, or undefined if no rule removes it. */
function replacementArcs(network: Network, v: number, note?: Note): Arc[] | undefined {
  const { threshold, cost } = network;
  const { start, vertex, weight } = network.in;
  const leaders: number[] = [];
  let anyOneSuffices = true;
  for (let a = start[v]; a < start[v + 1]; a++) {
    if (weight[a] < threshold[v]) anyOneSuffices = false;
    else if (cost[vertex[a]] <= cost[v]) leaders.push(a);
  }
  if (leaders.length === 0 || threshold[v] === 0n) return undefined;
  const given = Array.from({ length: network.out.start[v + 1] - network.out.start[v] }, (_, i): Arc => {
    const a = network.out.start[v] + i;
    return { source: v, target: network.out.vertex[a], weight: network.out.weight[a] };
  });
  const givenBy = (source: number): Arc[] => given.map((arc) => ({ ...arc, source }));

  // Follower: v activates exactly when u does, because u is both enough and needed. So u takes over the arcs from v.
  const supply = sum(weight, start[v], start[v + 1]);
  const needed = leaders.find((a) => supply - weight[a] < threshold[v]);
  if (needed !== undefined) {
    note?.("merge", v, vertex[needed]);
    return givenBy(vertex[needed]);
  }
  if (!anyOneSuffices) return undefined;

  // Twin: v and u activate each other, so they act as one vertex, which any in-neighbour of v activates alone.
  const sources = [...vertex.subarray(start[v], start[v + 1])];
  const candidates = new Set(leaders.map((a) => vertex[a]));
  const twin = given.find((arc) => candidates.has(arc.target) && arc.weight >= threshold[arc.target])?.target;
  if (twin !== undefined) {
    note?.("merge", v, twin);
    return [...givenBy(twin), ...sources.map((source) => ({ source, target: twin, weight: threshold[twin] }))];
  }

  // Relay: v stands between two vertices, and helps each exactly when the other is active first.
  if (sources.length !== 2 || !given.every(({ target }) => sources.includes(target))) return undefined;
  note?.("relay", v, vertex[leaders[0]]);
  return given.map((arc) => ({ ...arc, source: arc.target === sources[0] ? sources[1] : sources[0] }));
}

/**
 * The network, made directed, with the `added` arcs. Parallel arcs add up, to at most the threshold, and loops are
 * dropped.
 */
function withArcs(network: Network, added: Map<number, Arc[]>): Network {
  const { start, vertex } = network.out;
  const source: number[] = [];
  const target: number[] = [];
  const weight: bigint[] = [];
  const latest = new Int32Array(network.size).fill(-1);
  const add = (u: number, v: number, amount: bigint): void => {
    if (u === v) return;
    if (source[latest[v]] === u) weight[latest[v]] = min(weight[latest[v]] + amount, network.threshold[v]);
    else {
      latest[v] = source.push(u) - 1;
      target.push(v);
      weight.push(amount);
    }
  };
  for (let u = 0; u < network.size; u++) {
    for (let a = start[u]; a < start[u + 1]; a++) add(u, vertex[a], network.out.weight[a]);
    for (const arc of added.get(u) ?? []) add(u, arc.target, arc.weight);
  }
  const edges = { source, target, weight: tabulate(weight.length, (e) => weight[e]) };
  return buildNetwork(true, edges, network.threshold, network.cost);
}
