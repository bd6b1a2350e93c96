import type { Instance } from "../../instance/instance.js";
import { checkLimit, LIMITS } from "../../instance/limits.js";
import { InputError, quote } from "../../util/errors.js";
import { unknownOptionWarnings } from "../../util/option-names.js";
import type { ExactValue } from "../../util/rational.js";
import { isFraction } from "./amounts.js";
import { AttributeReader, type Attributes } from "./attributes.js";
import { Direction, Draft } from "./draft.js";
import { GRAPH_OPTIONS, type GraphOptions, graphSettings } from "./graph-options.js";
import { quotedList } from "./names.js";
import type { OfferData } from "./offers.js";
import { idOfKey } from "./safe-keys.js";
import { settle } from "./settle.js";

/** The versions of the instance JSON. Every release reads all earlier ones, and a file without one is version 1. */
export const INSTANCE_FORMATS = { plain: 1, withOffers: 2, withPopulation: 3 } as const;

/** A vertex, as `createInstance` takes it. */
export interface NodeData {
  readonly id: string | number;
  readonly threshold?: ExactValue;
  readonly cost?: ExactValue;
  readonly label?: string;
  /** The only incentives that the vertex can get in OTVW. With an empty list it cannot be paid. */
  readonly offers?: string | readonly OfferData[];
  /** What reaching the vertex is worth. Like `group` and `active`, it counts with `formatVersion: 3`, or if an option names it. */
  readonly reward?: ExactValue;
  readonly group?: string | number;
  /** Whether the vertex has already adopted. */
  readonly active?: boolean;
}

/** An edge, as `createInstance` takes it. */
export interface EdgeData {
  readonly source: string | number;
  readonly target: string | number;
  readonly weight?: ExactValue;
}

/** The instance JSON as a plain object. Without `nodes`, the vertices are those that the edges name. */
export interface InstanceData {
  /** From 2 on, an `offers` attribute of another shape is an error. With 3, `reward`, `group` and `active` count. */
  readonly formatVersion?: number;
  readonly directed?: boolean;
  readonly nodes?: readonly NodeData[];
  readonly edges: readonly EdgeData[];
}

/** Builds an instance from plain data. A JavaScript number means the decimal that it prints as. */
export function createInstance(data: InstanceData, options: GraphOptions = {}): Instance {
  const draft = new Draft("", graphSettings(options));
  draft.notes.push(...unknownOptionWarnings(options, GRAPH_OPTIONS));
  draft.cursor.run(() => readNodeLink(data, draft, (list, index) => `${list}[${index}]`));
  return settle(draft);
}

export function isRecord(value: unknown): value is Attributes {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The attributes by which a graphology graph says that `reward`, `group` and `active` count, as in version 3. */
export const POPULATION_MARK = { targetsetFormat: INSTANCE_FORMATS.withPopulation } as const;

export function isMarked(graphAttributes: unknown): boolean {
  return isRecord(graphAttributes) && graphAttributes.targetsetFormat === POPULATION_MARK.targetsetFormat;
}

/** Refuses stored data from a later release, whose fields may mean something else. */
export function checkVersion(version: unknown, newest: number): void {
  if (version === undefined) return;
  const number = typeof version === "object" ? Number.NaN : Number(version);
  if (!Number.isInteger(number) || number < 1) throw new InputError('"formatVersion" is not a whole number from 1 up');
  if (number <= newest) return;
  throw new InputError(`it has format version ${number}, and this release reads up to ${newest}; upgrade targetset`);
}

/** Reads the node-link form of NetworkX and D3, or graphology's serialised form. */
export function readNodeLink(data: unknown, draft: Draft, locate: (list: string, index: number) => string): void {
  if (!isRecord(data)) throw new InputError('a graph must be an object with the lists "nodes" and "edges"');
  checkVersion(data.formatVersion, INSTANCE_FORMATS.withPopulation);
  draft.ledger.definesPopulation =
    Number(data.formatVersion) >= INSTANCE_FORMATS.withPopulation || isMarked(data.attributes);
  draft.offerReader.strict = Number(data.formatVersion) >= INSTANCE_FORMATS.withOffers;
  const edgeKey = edgeListKey(data);
  const [nodes, edges] = [listAt(data, "nodes", LIMITS.vertices), listAt(data, edgeKey, LIMITS.edges)];
  // Places count the nodes from 1, and go on with the edges.
  draft.cursor.locate = (place) =>
    place <= nodes.length ? locate("nodes", place - 1) : locate(edgeKey, place - 1 - nodes.length);
  draft.direction = directionOf(data, nodes);

  const reader = new AttributeReader(draft);
  const idKey = namedIdKey(nodes, edges, draft) ?? idKeyOf(nodes, edges);
  if (idKey) draft.ledger.use(idKey);
  const escapedKeys = new Map<string, number>();
  nodes.forEach((node, index) => {
    draft.cursor.place = 1 + index;
    const fields = isRecord(node) ? fieldsOf(node) : {};
    const key = !isRecord(node) ? idText(node, "a node") : idKey ? idText(node[idKey], `"${idKey}"`) : `${index}`;
    const v = draft.declare(idOfKey(key, fields));
    if (draft.ids[v] !== key) escapedKeys.set(key, v);
    reader.describeVertex(v, fields);
  });
  const vertexAt = endReader(draft, edges, idKey, escapedKeys);
  edges.forEach((item, index) => {
    draft.cursor.place = 1 + nodes.length + index;
    const edge = asEdge(item);
    const [source, target] = [vertexAt(edge.source ?? edge.from, "source"), vertexAt(edge.target ?? edge.to, "target")];
    reader.addEdge(source, target, fieldsOf(edge), ownDirection(edge));
  });
  reader.finish();
}

function edgeListKey(data: Attributes): string {
  const present = ["edges", "links"].filter((key) => data[key] !== undefined);
  if (present.length === 2) throw new InputError('there are both "edges" and "links"; keep one of them');
  if (present.length === 1) return present[0];
  const keys = Object.keys(data);
  const others = keys.filter((key) => key !== "nodes" && Array.isArray(data[key]));
  if (Array.isArray(data.nodes) && others.length === 0) return "edges";
  throw new InputError(`a graph needs a list "edges" or "links"; this has ${quotedList(keys) || "nothing"}`);
}

function listAt(data: Attributes, key: string, limit: number): readonly unknown[] {
  const list = data[key] ?? [];
  if (!Array.isArray(list)) throw new InputError(`"${key}" must be a list`);
  checkLimit(list.length, limit, key);
  return list;
}

function directionOf(data: Attributes, nodes: readonly unknown[]): Direction {
  const { directed, options } = data;
  if (directed === true || directed === 1 || directed === "true") return Direction.directed;
  if (directed === false || directed === 0 || directed === "false") return Direction.undirected;
  if (directed !== undefined && directed !== null) throw new InputError('"directed" must be true or false');
  const type = isRecord(options) ? options.type : undefined;
  if (type === "undirected") return Direction.undirected;
  // In graphology's form, an edge of a mixed graph is directed unless it says otherwise. Mixed is the default.
  const keyed = isRecord(nodes[0]) && nodes[0].key !== undefined && nodes[0].id === undefined;
  return type === "directed" || type === "mixed" || (keyed && data.edges) ? Direction.directed : Direction.unstated;
}

function ownDirection({ undirected, directed }: Attributes): Direction {
  if (undirected === true || directed === false) return Direction.undirected;
  return directed === true ? Direction.directed : Direction.unstated;
}

function fieldsOf(item: Attributes): Attributes {
  return isRecord(item.attributes) ? { ...item, ...item.attributes } : item;
}

function asEdge(item: unknown): Attributes {
  if (isRecord(item)) return item;
  if (!Array.isArray(item) || item.length > 3) throw new InputError('an edge must have a "source" and a "target"');
  const [source, target, rest] = item;
  return { ...(isRecord(rest) && !isFraction(rest) ? rest : { weight: rest }), source, target };
}

function everyEnd(edges: readonly unknown[], test: (end: unknown) => boolean): boolean {
  return edges.every((edge) =>
    isRecord(edge)
      ? test(edge.source ?? edge.from) && test(edge.target ?? edge.to)
      : Array.isArray(edge) && test(edge[0]) && test(edge[1]),
  );
}

/** The field that `--id` names, if the edges name their ends by it. Otherwise it renames the vertices afterwards. */
function namedIdKey(nodes: readonly unknown[], edges: readonly unknown[], { ledger }: Draft): string | undefined {
  const key = ledger.named.id;
  if (key === undefined) return undefined;
  const values = new Set(nodes.map((node) => (isRecord(node) ? node[key] : undefined)));
  const ownKey = idKeyOf(nodes, edges);
  const ownIds = new Set(nodes.map((node) => (ownKey && isRecord(node) ? node[ownKey] : undefined)));
  const namesEnds = !values.has(undefined) && everyEnd(edges, (end) => values.has(end));
  return namesEnds && !everyEnd(edges, (end) => ownIds.has(end)) ? key : undefined;
}

/** The field that holds the nodes' ids. Without one, a node's id is its position. */
function idKeyOf(nodes: readonly unknown[], edges: readonly unknown[]): string | undefined {
  const has = (key: string): boolean => nodes.some((node) => isRecord(node) && node[key] !== undefined);
  const key = ["id", "key", "Id", "ID", "name"].find(has);
  if (key !== "name" || !everyEnd(edges, Number.isInteger)) return key;
  const names = new Set(nodes.map((node) => (isRecord(node) && node.name !== "" ? node.name : undefined)));
  return names.size === nodes.length && !names.has(undefined) ? key : undefined;
}

/** Ends are ids. They are positions in the node list, as in D3, where all are whole numbers that cannot be ids. */
function endReader(
  draft: Draft,
  edges: readonly unknown[],
  idKey: string | undefined,
  escapedKeys: ReadonlyMap<string, number>,
): (end: unknown, role: string) => number {
  const size = draft.ids.length;
  const isId = (end: unknown): boolean => draft.find(String(end)) >= 0;
  const named = idKey === "name" && everyEnd(edges, (end) => Number.isInteger(end) && Number(end) < size);
  const byPosition = size > 0 && (named || everyEnd(edges, (end) => Number.isInteger(end) && !isId(end)));
  if (byPosition && idKey !== "name" && edges.length > 0) {
    draft.notes.push("the ends of the edges match no id, so they are read as positions in the list of nodes");
  }
  return (end, role) => {
    const id = idText(isRecord(end) ? end[idKey ?? "index"] : end, `"${role}"`);
    const v = size === 0 ? draft.vertex(id) : byPosition ? Number(id) : (escapedKeys.get(id) ?? draft.find(id));
    if (v >= 0 && v < draft.ids.length) return v;
    throw new InputError(`${role} ${quote(id)} is not among the nodes; correct it, or add it to "nodes"`);
  };
}

function idText(value: unknown, what: string): string {
  if (typeof value === "string") return value;
  if (typeof value === "number" || typeof value === "bigint" || typeof value === "boolean") return String(value);
  // NetworkX writes a tuple, such as a grid's (0, 1), as a list.
  if (Array.isArray(value)) return `(${value.map((part) => idText(part, what)).join(", ")})`;
  throw new InputError(`${what} ${value === undefined ? "is missing" : "must be text or a number"}`);
}
