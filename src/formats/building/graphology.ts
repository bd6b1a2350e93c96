import { DirectedGraph, UndirectedGraph } from "graphology";
import type { AbstractGraph } from "graphology-types";
import type { Instance } from "../../instance/instance.js";
import { InputError, quote } from "../../util/errors.js";
import { unknownOptionWarnings } from "../../util/option-names.js";
import { AttributeReader } from "./attributes.js";
import { Direction, Draft } from "./draft.js";
import { GRAPH_OPTIONS, type GraphOptions, graphSettings } from "./graph-options.js";
import { fieldsOf, listingOf, populationFields, vertexFields } from "./listing.js";
import { isMarked, POPULATION_MARK } from "./node-link.js";
import { idOfKey, safeKeys } from "./safe-keys.js";
import { settle } from "./settle.js";

/**
 * Reads the node attributes `threshold`, `cost`, `offers` and `label`, and the edge attribute `weight`. Rewards, groups
 * and active vertices count where the options name their attributes, or in a graph that `toGraphology` made.
 */
export function fromGraphology(graph: AbstractGraph, options: GraphOptions = {}): Instance {
  if (typeof graph?.forEachEdge !== "function") {
    throw new InputError("fromGraphology takes a graphology graph; for plain data use createInstance");
  }
  const draft = new Draft("", graphSettings(options));
  draft.notes.push(...unknownOptionWarnings(options, GRAPH_OPTIONS));
  draft.ledger.definesPopulation = isMarked(graph.getAttributes());
  const reader = new AttributeReader(draft);
  const { cursor } = draft;
  const indices = new Map<string, number>();
  cursor.locate = (place) => {
    if (place <= graph.order) return `node ${quote(graph.nodes()[place - 1])}`;
    const ends = graph.extremities(graph.edges()[place - 1 - graph.order]).map(quote);
    return `edge from ${ends[0]} to ${ends[1]}`;
  };
  if (graph.type !== "mixed") draft.direction = Direction[graph.type];
  cursor.run(() => {
    graph.forEachNode((key, attributes) => {
      cursor.place++;
      const v = draft.declare(idOfKey(key, attributes));
      indices.set(key, v);
      reader.describeVertex(v, attributes);
    });
    graph.forEachEdge((_key, attributes, source, target, _sourceAttributes, _targetAttributes, undirected) => {
      cursor.place++;
      const direction = undirected ? Direction.undirected : Direction.directed;
      reader.addEdge(indices.get(source) as number, indices.get(target) as number, attributes, direction);
    });
    reader.finish();
  });
  return settle(draft);
}

/**
 * A graph that `fromGraphology` turns back into the same instance. `weight`, `threshold` and `cost` are numbers, as
 * graphology's algorithms expect. Where a number is not exact, `exactWeight`, `exactThreshold` or `exactCost` has the
 * value as text. An id that graphology cannot hold, such as `constructor`, gets another key and is in `originalId`.
 * `offers` is a list, as in the instance JSON. With `reward`, `group` or `active`, the graph has `targetsetFormat: 3`.
 */
export function toGraphology(instance: Instance): AbstractGraph {
  const listing = listingOf(instance);
  const graph = new (instance.directed ? DirectedGraph : UndirectedGraph)({ allowSelfLoops: false });
  if (populationFields(listing).length > 0) graph.mergeAttributes(POPULATION_MARK);
  const keys = safeKeys(instance.ids);
  listing.vertices.forEach((vertex, v) => {
    const attributes = { ...Object.fromEntries(vertexFields(vertex)), ...(vertex.offers && { offers: vertex.offers }) };
    graph.addNode(keys[v], keys[v] === vertex.id ? attributes : { ...attributes, originalId: vertex.id });
  });
  for (const { source, target, weight } of listing.edges()) {
    graph.addEdge(keys[source], keys[target], Object.fromEntries(fieldsOf("weight", weight)));
  }
  return graph;
}
