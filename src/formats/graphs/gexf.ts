import { InputError } from "../../util/errors.js";
import { AttributeReader, addAttribute, emptyAttributes } from "../building/attributes.js";
import { Direction, type Draft } from "../building/draft.js";
import { type Field, fieldsOf, fieldTypes, type Listing, vertexFields } from "../building/listing.js";
import { checkCount, statedCount } from "../counts.js";
import { noteUndeclared } from "./undeclared.js";
import { choice, type Element, type Handler, required, walkXml, XML_DECLARATION, xmlText } from "./xml.js";

const { directed, undirected, mutual, unstated } = Direction;
const EDGE_TYPES = { directed, undirected, mutual };
const DEFAULT_TYPES = { ...EDGE_TYPES, mixed: unstated };

type Kind = "node" | "edge";

export function readGexf(text: string, draft: Draft): void {
  const document = new GexfDocument(draft);
  walkXml(text, draft.cursor, "gexf", (element) => document.open(element));
  document.finish();
}

class GexfDocument {
  readonly #reader: AttributeReader;
  /** Attribute titles by kind and id. */
  readonly #titles = { node: new Map<string, string>(), edge: new Map<string, string>() };
  readonly #defaults = { node: emptyAttributes(), edge: emptyAttributes() };
  /** The open nodes and edges, innermost last. */
  readonly #open: { kind: Kind; attributes: Record<string, unknown> }[] = [];
  readonly #seen = { node: 0, edge: 0 };
  #hasGraph = false;

  constructor(readonly draft: Draft) {
    this.#reader = new AttributeReader(draft);
  }

  open(element: Element): ReturnType<Handler> {
    const { name, parent } = element;
    if (name === "attvalue") this.#value(element);
    else if (name === "node") return this.#node(element);
    else if (name === "edge") return this.#edge(element);
    else if (name === "graph") this.#graph(element);
    else if (name === "attribute") this.#titles[kindOf(element)].set(required(element, "id"), titleOf(element));
    else if (name === "default" && parent?.name === "attribute") return () => this.#default(parent, element.text);
    else if (name === "nodes" || name === "edges") return this.#list(element);
    return undefined;
  }

  finish(): void {
    if (!this.#hasGraph) throw new InputError("there is no <graph>");
    noteUndeclared(this.draft);
    this.#reader.finish({ weightsOptional: true });
  }

  #graph(graph: Element): void {
    if (this.#hasGraph) throw new InputError("a second graph starts here; keep one graph in a file");
    this.#hasGraph = true;
    this.draft.direction = choice(graph, "defaultedgetype", DEFAULT_TYPES) ?? unstated;
    if (graph.attributes.mode === "dynamic")
      this.draft.notes.push("the graph is dynamic; all its times are read as one");
  }

  #default(attribute: Element, text: string): void {
    if (text.trim() !== "") this.#defaults[kindOf(attribute)][titleOf(attribute)] = text;
  }

  /** Checks the count of `<nodes>` or `<edges>`, which may or may not include nested ones. */
  #list(list: Element): ReturnType<Handler> {
    if (list.attributes.count === undefined || this.#open.length > 0) return undefined;
    const kind = list.name === "nodes" ? "node" : "edge";
    const stated = statedCount(this.draft, list.attributes.count, kind === "node" ? "vertices" : "edges");
    const [ownBefore, allBefore] = [this.#seen[kind], this.draft.ids.length];
    return () => {
      if (kind === "node" && this.draft.ids.length - allBefore === stated.count) return;
      checkCount(this.draft, stated, this.#seen[kind] - ownBefore, kind);
    };
  }

  #node(node: Element): () => void {
    const v = this.draft.declare(required(node, "id"));
    return this.#begin("node", { label: node.attributes.label }, (attributes) =>
      this.#reader.describeVertex(v, attributes),
    );
  }

  #edge(edge: Element): () => void {
    const [source, target] = ["source", "target"].map((end) => this.draft.vertex(required(edge, end)));
    // NetworkX writes a user's own attribute `type`, such as "reply", where GEXF has the direction.
    const { type = "" } = edge.attributes;
    const isOwn = !/^\s*$|direct|mutual|both/i.test(type);
    const direction = isOwn ? undefined : choice(edge, "type", EDGE_TYPES);
    return this.#begin("edge", { weight: edge.attributes.weight }, (attributes) =>
      this.#reader.addEdge(source, target, isOwn ? Object.assign(attributes, { type }) : attributes, direction),
    );
  }

  #begin(kind: Kind, builtIn: object, add: (attributes: Record<string, unknown>) => void): () => void {
    const attributes = Object.assign(emptyAttributes(), builtIn);
    if (this.#open.length === 0) this.#seen[kind]++;
    this.#open.push({ kind, attributes });
    return () => {
      this.#open.pop();
      for (const title in this.#defaults[kind]) attributes[title] ??= this.#defaults[kind][title];
      add(attributes);
    };
  }

  #value(value: Element): void {
    const owner = this.#open.at(-1);
    const id = value.attributes.for ?? value.attributes.id ?? required(value, "for");
    if (owner) addAttribute(owner.attributes, this.#titles[owner.kind].get(id) ?? id, required(value, "value"));
  }
}

function kindOf(attribute: Element): Kind {
  return attribute.parent?.attributes.class === "edge" ? "edge" : "node";
}

function titleOf(attribute: Element): string {
  return attribute.attributes.title ?? required(attribute, "id");
}

/** GEXF 1.2, which both Gephi and NetworkX read. Labels and weights have places of their own in it. */
export function* writeGexf(listing: Listing): Generator<string> {
  const ids = listing.vertices.map(({ id }) => xmlText(id));
  yield `${XML_DECLARATION}<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">\n`;
  yield `  <graph mode="static" defaultedgetype="${listing.directed ? "directed" : "undirected"}">\n`;
  for (const [kind, types] of Object.entries(fieldTypes(listing))) {
    const declared = [...types].filter(isDeclared);
    if (declared.length === 0) continue;
    yield `    <attributes class="${kind}" mode="static">\n`;
    for (const [name, type] of declared) yield `      <attribute id="${name}" title="${name}" type="${type}"/>\n`;
    yield "    </attributes>\n";
  }
  yield "    <nodes>\n";
  for (const [v, vertex] of listing.vertices.entries()) {
    const label = xmlText(vertex.label ?? vertex.id);
    yield `      <node id="${ids[v]}" label="${label}">${attvalues(vertexFields(vertex))}</node>\n`;
  }
  yield "    </nodes>\n    <edges>\n";
  let number = 0;
  for (const { source, target, weight } of listing.edges()) {
    const ends = `source="${ids[source]}" target="${ids[target]}"`;
    yield `      <edge id="${number++}" ${ends} weight="${weight.double}">${attvalues(fieldsOf("weight", weight))}</edge>\n`;
  }
  yield "    </edges>\n  </graph>\n</gexf>\n";
}

function isDeclared([name]: Field): boolean {
  return name !== "label" && name !== "weight";
}

function attvalues(fields: Field[]): string {
  const values = fields
    .filter(isDeclared)
    .map(([name, value]) => `<attvalue for="${name}" value="${xmlText(String(value))}"/>`);
  return values.length === 0 ? "" : `<attvalues>${values.join("")}</attvalues>`;
}
