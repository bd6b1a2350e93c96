import { counted } from "../../instance/limits.js";
import { InputError } from "../../util/errors.js";
import { AttributeReader, emptyAttributes } from "../building/attributes.js";
import { Direction, type Draft } from "../building/draft.js";
import { type Field, fieldsOf, fieldTypes, type Listing, vertexFields } from "../building/listing.js";
import { noteUndeclared } from "./undeclared.js";
import { choice, type Element, type Handler, required, walkXml, XML_DECLARATION, xmlText } from "./xml.js";

const { directed, undirected } = Direction;
const EDGE_DEFAULTS = { directed, undirected };
const IS_DIRECTED = { true: directed, false: undirected, 1: directed, 0: undirected };

export function readGraphml(text: string, draft: Draft): void {
  const document = new GraphmlDocument(draft);
  walkXml(text, draft.cursor, "graphml", (element) => document.open(element));
  document.finish();
}

class GraphmlDocument {
  readonly #reader: AttributeReader;
  /** Attribute names by kind and key id. yEd's keys have no name, and a file may use keys that it never declares. */
  readonly #names = { node: new Map<string, string>(), edge: new Map<string, string>() };
  readonly #defaults = { node: emptyAttributes(), edge: emptyAttributes() };
  /** The attributes of the open nodes and edges, innermost last. */
  readonly #open: Record<string, unknown>[] = [];
  /** The default directions of the open graphs. */
  readonly #directions: Direction[] = [];
  #graphs = 0;

  constructor(readonly draft: Draft) {
    this.#reader = new AttributeReader(draft);
  }

  open(element: Element): ReturnType<Handler> {
    const { name, parent } = element;
    if (name === "key" && parent?.name === "graphml") this.#key(element);
    else if (name === "default" && parent?.name === "key") return () => this.#default(parent, element.text);
    else if (name === "graph") return this.#graph(element);
    else if (name === "node" && parent?.name === "graph") return this.#node(element);
    else if (name === "edge" && parent?.name === "graph") return this.#edge(element);
    else if (name === "data") return this.#data(element);
    else if (name === "NodeLabel") return () => this.#drawnLabel(element.text.trim());
    else if (name === "hyperedge") throw new InputError("a hyperedge cannot be read; replace it with edges");
    return undefined;
  }

  finish(): void {
    if (this.#graphs === 0) throw new InputError("there is no <graph>");
    if (this.#graphs > 1) {
      this.draft.notes.push(`flattened ${counted(this.#graphs - 1, "nested graph")}; each group is a vertex too`);
    }
    noteUndeclared(this.draft);
    this.#reader.finish();
  }

  #key(key: Element): void {
    for (const kind of kindsOf(key)) this.#names[kind].set(required(key, "id"), nameOf(key));
  }

  #default(key: Element, text: string): void {
    if (text.trim() !== "") for (const kind of kindsOf(key)) this.#defaults[kind][nameOf(key)] = text;
  }

  #graph(graph: Element): () => void {
    const isNested = this.#directions.length > 0;
    if (this.#graphs++ > 0 && !isNested) throw new InputError("a second graph starts here; keep one graph in a file");
    const direction = choice(graph, "edgedefault", EDGE_DEFAULTS) ?? this.#directions.at(-1) ?? Direction.unstated;
    if (!isNested) this.draft.direction = direction;
    this.#directions.push(direction);
    return () => this.#directions.pop();
  }

  #node(node: Element): () => void {
    const v = this.draft.declare(required(node, "id"));
    const attributes = this.#begin("node");
    return () => {
      this.#open.pop();
      this.#reader.describeVertex(v, attributes);
    };
  }

  #edge(edge: Element): () => void {
    const [source, target] = ["source", "target"].map((end) => this.draft.vertex(required(edge, end)));
    const direction = choice(edge, "directed", IS_DIRECTED) ?? this.#directions.at(-1);
    const attributes = this.#begin("edge");
    // GraphML does not allow this form, but people write it.
    if (edge.attributes.weight !== undefined) attributes.weight = edge.attributes.weight;
    return () => {
      this.#open.pop();
      this.#reader.addEdge(source, target, attributes, direction);
    };
  }

  #begin(kind: "node" | "edge"): Record<string, unknown> {
    const attributes = Object.assign(emptyAttributes(), this.#defaults[kind]);
    this.#open.push(attributes);
    return attributes;
  }

  #data(data: Element): ReturnType<Handler> {
    const [kind, attributes] = [data.parent?.name, this.#open.at(-1)];
    if (!attributes || (kind !== "node" && kind !== "edge")) return undefined;
    const key = required(data, "key");
    return () => {
      attributes[this.#names[kind].get(key) ?? key] = withoutHexadecimal(data.text);
    };
  }

  /** yEd keeps a node's label among its graphics. */
  #drawnLabel(text: string): void {
    const attributes = this.#open.at(-1);
    if (attributes && text !== "") attributes.label ??= text;
  }
}

/** graph-tool writes a double as C does, such as `0x1.8p-2`. Its shortest decimal form is what was typed. */
function withoutHexadecimal(text: string): string {
  const match = text.includes("0x") && /^\s*(-?)0x([\da-f])\.?([\da-f]{0,13})p([+-]?\d{1,4})\s*$/.exec(text);
  if (!match) return text;
  const [, sign, whole, fraction, exponent] = match;
  return `${sign}${(Number.parseInt(whole + fraction, 16) / 16 ** fraction.length) * 2 ** Number(exponent)}`;
}

function kindsOf(key: Element): ("node" | "edge")[] {
  const domain = key.attributes.for ?? "all";
  return (["node", "edge"] as const).filter((kind) => domain === kind || domain === "all");
}

function nameOf(key: Element): string {
  return key.attributes["attr.name"] ?? required(key, "id");
}

export function* writeGraphml(listing: Listing): Generator<string> {
  const ids = listing.vertices.map(({ id }) => xmlText(id));
  const data = (fields: Field[]): string =>
    fields.map(([name, value]) => `<data key="${name}">${xmlText(String(value))}</data>`).join("");
  yield `${XML_DECLARATION}<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n`;
  for (const [kind, types] of Object.entries(fieldTypes(listing))) {
    for (const [name, type] of types)
      yield `  <key id="${name}" for="${kind}" attr.name="${name}" attr.type="${type}"/>\n`;
  }
  yield `  <graph edgedefault="${listing.directed ? "directed" : "undirected"}">\n`;
  for (const [v, vertex] of listing.vertices.entries())
    yield `    <node id="${ids[v]}">${data(vertexFields(vertex))}</node>\n`;
  for (const { source, target, weight } of listing.edges()) {
    yield `    <edge source="${ids[source]}" target="${ids[target]}">${data(fieldsOf("weight", weight))}</edge>\n`;
  }
  yield "  </graph>\n</graphml>\n";
}
