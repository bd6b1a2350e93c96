import { buildNetwork, forEachEdge, type Network } from "../../instance/network.js";
import { min, tabulate } from "../../util/integers.js";

/**
 * Drops the arcs of weight 0, and lowers each arc to its head's threshold, since no vertex can use more.
 * An undirected edge is lowered only to the larger of its two thresholds, which keeps the graph undirected.
 */
export function capArcs(network: Network): Network {
  const { directed, threshold, cost } = network;
  const source: number[] = [];
  const target: number[] = [];
  const weight: bigint[] = [];
  let changed = false;
  forEachEdge(network, (u, v, given) => {
    const useful = min(given, !directed && threshold[u] > threshold[v] ? threshold[u] : threshold[v]);
    if (useful < given || useful === 0n) changed = true;
    if (useful === 0n) return;
    source.push(u);
    target.push(v);
    weight.push(useful);
  });
  if (!changed) return network;
  const edges = { source, target, weight: tabulate(weight.length, (e) => weight[e]) };
  return { ...network, ...buildNetwork(directed, edges, threshold, cost) };
}
