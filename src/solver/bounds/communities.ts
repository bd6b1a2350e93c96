import { UndirectedGraph } from "graphology";
import louvainModule from "graphology-communities-louvain";
import { inducedNetwork, partitionBy, thresholdsInside } from "../../instance/components.js";
import { neighbourhoods } from "../../instance/neighbourhoods.js";
import type { Network } from "../../instance/network.js";
import { scaleNetwork } from "../../instance/scaling.js";
import type { Random } from "../../util/random.js";

// The package is CommonJS but declares an ES default export, which is the module itself at run time.
const louvain = louvainModule as unknown as typeof louvainModule.default;

/** The network's Louvain communities, each with all other vertices active. A higher resolution makes them smaller. */
export function communitiesOf(network: Network, resolution: number, random: Random): Network[] {
  const { start, vertex, received, given } = neighbourhoods(scaleNetwork("otvw", network).network);
  const graph = new UndirectedGraph();
  for (let v = 0; v < network.size; v++) graph.addNode(v);
  for (let v = 0; v < network.size; v++) {
    for (let a = start[v]; a < start[v + 1]; a++) {
      const weight = Math.max(received[a], given[a]);
      if (v < vertex[a] && weight > 0) graph.addEdge(v, vertex[a], { weight });
    }
  }
  const { communities, count } = louvain.detailed(graph, { resolution, rng: () => random.next() });
  const partition = partitionBy(
    Int32Array.from(graph.nodes(), (v) => communities[v]),
    count,
  );
  const threshold = thresholdsInside(network, partition);
  return Array.from({ length: count }, (_, group) => inducedNetwork(network, partition, group, threshold));
}
