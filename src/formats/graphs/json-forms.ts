// The forms of JSON other than node-link, each turned into node-link data or into the rows of a table.

import { checkLimit, LIMITS } from "../../instance/limits.js";
import { InputError, quote } from "../../util/errors.js";
import type { Attributes } from "../building/attributes.js";
import { isRecord } from "../building/node-link.js";
import { isEdgeHeader } from "../tables/column-names.js";

/** The keys of node-link data. An object with such a key is not a map from vertices to their neighbours. */
const RESERVED = ["nodes", "edges", "links", "directed", "formatVersion"];

function isScalar(value: unknown): boolean {
  return typeof value !== "object" || value === null;
}

/** A header and rows, for a list of flat records, or a data frame in one of the forms that pandas and R write. */
export function jsonRows(data: unknown): string[][] | undefined {
  if (Array.isArray(data)) return isNeo4j(data) ? undefined : recordRows(data);
  if (!isRecord(data) || RESERVED.some((key) => key in data)) return undefined;
  if (isRecord(data.schema) && Array.isArray(data.data)) return recordRows(data.data);
  if (Array.isArray(data.columns) && Array.isArray(data.data) && data.data.every(Array.isArray)) {
    return [data.columns, ...data.data].map((row) => row.map(cellOf));
  }
  const [names, values] = [Object.keys(data), Object.values(data)];
  // A file of JSON Lines may have a single line.
  if (values.every(isScalar) && isEdgeHeader(names)) return recordRows([data]);
  if (values.some(isScalar)) return undefined;
  if (isRecord(values[0]) && isEdgeHeader(Object.keys(values[0]))) return recordRows(values);
  if (!isEdgeHeader(names) || names.length > LIMITS.keys) return undefined;
  const columns = values as Attributes[];
  const rows = Object.keys(columns[0]);
  if (columns.some((column) => Object.keys(column).length !== rows.length)) return undefined;
  return [names, ...rows.map((row) => columns.map((column) => cellOf(column[row])))];
}

function recordRows(records: readonly unknown[]): string[][] | undefined {
  const isFlat = (record: unknown): record is Attributes =>
    isRecord(record) && !["data", "source", "attributes"].some((key) => isRecord(record[key]));
  if (records.length === 0 || !records.every(isFlat)) return undefined;
  checkLimit(records.length, LIMITS.edges, "edges");
  const keys = new Set<string>();
  for (const record of records) for (const key in record) checkLimit(keys.add(key).size, LIMITS.keys, "different keys");
  checkLimit(keys.size * records.length, LIMITS.values, "values, counting the absent ones");
  const names = [...keys];
  return [
    names,
    ...records.map((record) => names.map((name) => cellOf(Object.hasOwn(record, name) ? record[name] : null))),
  ];
}

function cellOf(value: unknown): string {
  return isScalar(value) ? String(value ?? "") : JSON.stringify(value);
}

/** Turns another known form of JSON into node-link data. Gives undefined for node-link data and for unknown forms. */
export function asNodeLink(data: unknown): Attributes | undefined {
  if (Array.isArray(data) && isNeo4j(data)) return fromNeo4j(data as Attributes[]);
  if (Array.isArray(data)) return fromCytoscape({}, data) ?? (data.length > 0 ? { edges: data } : undefined);
  if (!isRecord(data)) return undefined;
  if (Array.isArray(data.adjacency) && Array.isArray(data.nodes))
    return fromNetworkxAdjacency(data, data.nodes, data.adjacency);
  const elements = data.edges || data.links ? data : (data.elements ?? data);
  return fromCytoscape(data, elements) ?? fromNeighbourMap(data);
}

/** Neo4j exports one list of nodes and relationships. The `start` and the `end` of a relationship are nodes. */
function isNeo4j(items: readonly unknown[]): boolean {
  const isEdge = (item: unknown): boolean => isRecord(item) && item.type === "relationship" && isRecord(item.start);
  return items.some(isEdge) && items.every((item) => isEdge(item) || (isRecord(item) && item.type === "node"));
}

function fromNeo4j(items: readonly Attributes[]): Attributes {
  const ofType = (type: string, fields: (item: Attributes) => Attributes): Attributes[] =>
    items.filter((item) => item.type === type).map((item) => ({ ...(item.properties as Attributes), ...fields(item) }));
  const idOf = (node: unknown): unknown => (isRecord(node) ? node.id : undefined);
  return {
    directed: true,
    nodes: ofType("node", ({ id }) => ({ id })),
    edges: ofType("relationship", ({ start, end, label }) => ({
      source: idOf(start),
      target: idOf(end),
      relation: label,
    })),
  };
}

/** Cytoscape.js keeps each element's fields under `data`, in one list or in one of nodes and one of edges. */
function fromCytoscape({ directed, multigraph }: Attributes, elements: unknown): Attributes | undefined {
  const items = isRecord(elements) ? [elements.nodes ?? [], elements.edges ?? []].flat() : elements;
  const isElement = (item: unknown): item is { data: Attributes } =>
    isRecord(item) &&
    isRecord(item.data) &&
    item.id === undefined &&
    item.source === undefined &&
    item.name === undefined;
  if (!Array.isArray(items) || items.length === 0 || !items.every(isElement)) return undefined;
  const fields = items.map(({ data }) => data);
  const listed = isRecord(elements) ? [elements.nodes ?? []].flat().length : undefined;
  const isEdge = ({ source, target }: Attributes, index: number): boolean =>
    listed === undefined ? source !== undefined && target !== undefined : index >= listed;
  const [nodes, edges] = [fields.filter((item, i) => !isEdge(item, i)), fields.filter(isEdge)];
  const byValue =
    edges.length > 0 && areEnds(nodes, "value", edges) && (multigraph !== undefined || !areEnds(nodes, "id", edges));
  return { directed, nodes: byValue ? nodes.map((node) => ({ ...node, id: node.value })) : nodes, edges };
}

/**
 * Whether a field tells the nodes apart and holds every end of the edges. NetworkX, which alone writes `multigraph`,
 * keeps its key of each node in `value`. Its edges name those keys, and `id` may be an attribute like any other.
 */
function areEnds(nodes: readonly Attributes[], field: string, edges: readonly Attributes[]): boolean {
  const keys = new Set(nodes.map((node) => cellOf(node[field])));
  if (keys.size < nodes.length || keys.has("")) return false;
  return edges.every(({ source, target }) => keys.has(cellOf(source)) && keys.has(cellOf(target)));
}

/** `adjacency_data` has a list of neighbours for each node. An undirected edge is in the lists of both its ends. */
function fromNetworkxAdjacency(data: Attributes, nodes: readonly unknown[], lists: readonly unknown[]): Attributes {
  if (lists.length !== nodes.length) {
    throw new InputError(`"adjacency" has ${lists.length} lists for ${nodes.length} nodes; it needs one for each`);
  }
  const listed = new Set<string>();
  const edges = lists.flatMap((list, index) => {
    const node = nodes[index];
    if (!Array.isArray(list) || !list.every(isRecord))
      throw new InputError(`adjacency[${index}] must be a list of objects`);
    const source = isRecord(node) ? node.id : node;
    const own = list.filter(({ id }) => data.directed === true || !listed.has(JSON.stringify([id, source])));
    if (data.directed !== true) for (const { id } of own) listed.add(JSON.stringify([source, id]));
    return own.map((fields) => ({ ...fields, source, target: fields.id }));
  });
  return { directed: data.directed, nodes, edges };
}

/** `{"a": ["b"]}`, `{"a": {"b": 2}}` or `{"a": {"b": {"weight": 2}}}`, where some neighbour is a key too. */
function fromNeighbourMap(data: Attributes): Attributes | undefined {
  const entries = Object.entries(data);
  const isList = (value: unknown): boolean => isRecord(value) || (Array.isArray(value) && value.every(isScalar));
  if (RESERVED.some((key) => key in data) || !entries.every(([, value]) => isList(value))) return undefined;
  const edges = entries.flatMap(([source, value]) =>
    Array.isArray(value)
      ? value.map((target): Attributes => ({ source, target }))
      : Object.entries(value as Attributes).map(([target, rest]): Attributes => {
          if (Array.isArray(rest) || (isRecord(rest) && isRecord(rest[0]))) {
            throw new InputError(
              `the edge from ${quote(source)} to ${quote(target)} has several values; save node-link data`,
            );
          }
          return { ...(isRecord(rest) ? rest : { weight: rest }), source, target };
        }),
  );
  if (!edges.some(({ target }) => Object.hasOwn(data, String(target)))) return undefined;
  return {
    nodes: [...new Set([...Object.keys(data), ...edges.map(({ target }) => String(target))])],
    edges: edges.map((edge) => ({ ...edge, target: edge.target === null ? null : String(edge.target) })),
  };
}
