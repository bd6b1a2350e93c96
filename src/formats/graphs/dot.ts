import { type ClusterStatementASTNode, type EdgeASTNode, type LiteralASTNode, parse } from "@ts-graphviz/ast";
import { checkLimit, LIMITS } from "../../instance/limits.js";
import { InputError } from "../../util/errors.js";
import { AttributeReader, type Attributes, emptyAttributes } from "../building/attributes.js";
import { Direction, type Draft } from "../building/draft.js";
import { terminalText } from "../text.js";

/** The attributes that `node [...]` and `edge [...]` have set so far. */
interface Defaults {
  readonly Node: Attributes;
  readonly Edge: Attributes;
}

/** Reads Graphviz's DOT language. Subgraphs are flattened. */
export function readDot(text: string, draft: Draft): void {
  const graph = parsed(text, draft).children.find((child) => child.type === "Graph");
  if (!graph) throw new InputError('there is no "graph { ... }" or "digraph { ... }"');
  draft.direction = graph.directed ? Direction.directed : Direction.undirected;
  const document = new DotGraph(draft, graph.strict);
  document.read(graph.children, { Node: {}, Edge: {} });
  document.finish();
}

function parsed(text: string, { cursor }: Draft): ReturnType<typeof parseDocument> {
  const plain = simplified(text);
  try {
    return parseDocument(plain);
  } catch (error) {
    const { message, cause } = error as Error & { cause?: { location?: { start: { line: number } } } };
    const reason = terminalText(message.replace(/^Expected .* but (.*) found\.$/s, "unexpected $1").slice(0, 200));
    throw cursor.errorAt(cause?.location?.start.line ?? 0, `invalid DOT: ${reason}`);
  }
}

const parseDocument = (text: string) => parse(text, { maxInputSize: 0, maxASTNodes: 0 });

const STRING = String.raw`"(?:[^"\\]|\\[^]){0,100000}"`;
/** A comment, strings with `+` between, the gap between two lists of attributes, a late comma, a mark or a word. */
const TOKEN = new RegExp(
  String.raw`//.*|^[ \t]*#.*|/\*[^]*?(?:\*/|$(?![^]))|${STRING}(?:\s*\+\s*${STRING}){0,100}|\]\s*\[|(?<=\S)\s+,|[{}\n]|[\w.\u0080-\uffff]+(?:(?<=\d[eE])[+-]\d+)?`,
  "gm",
);

/**
 * Rewrites what Graphviz takes and the parser does not: strings over several lines or in pieces, a second list of
 * attributes, a space before a comma, and exponents. Lines keep their numbers. The limits are checked on the way, as the parser has a heavy tree.
 */
function simplified(text: string): string {
  checkLimit(text.length, LIMITS.dotLength, "characters of DOT");
  let [words, depth] = [0, 0];
  // The line breaks that were taken out of a statement go back in at the end of its line.
  let owed = "";
  return text.replace(/\r\n?/g, "\n").replace(TOKEN, (token) => {
    if (token === "\n") {
      const breaks = owed + token;
      owed = "";
      return breaks;
    }
    checkLimit(++words, LIMITS.dotWords, "names and values in DOT");
    if (token === "{") checkLimit(++depth, LIMITS.nesting, "levels of nesting");
    else if (token === "}") depth--;
    const plain = plainToken(token);
    if (plain !== token) owed += token.replace(/[^\n]/g, "");
    return plain;
  });
}

function plainToken(token: string): string {
  if (token[0] === "]") return " ";
  if (token.trimStart() === ",") return ",";
  if (/^[\d.]+[eE][+-]?\d+$/.test(token)) return `"${token}"`;
  if (token[0] !== '"' || !/[\n+]/.test(token)) return token;
  const pieces = token.match(new RegExp(STRING, "g")) ?? [];
  return `"${pieces.map((piece) => piece.slice(1, -1).replaceAll("\\\n", "").replaceAll("\n", "\\n")).join("")}"`;
}

class DotGraph {
  readonly #reader: AttributeReader;
  /** In a strict graph, a repeat of an edge only sets its attributes. */
  readonly #edges = new Map<string | number, { ends: [number, number]; attributes: Attributes; line: number }>();

  constructor(
    readonly draft: Draft,
    readonly strict: boolean,
  ) {
    this.#reader = new AttributeReader(draft);
  }

  read(statements: readonly ClusterStatementASTNode[], outer: Defaults): void {
    let defaults = outer;
    for (const statement of statements) {
      this.draft.cursor.place = statement.location?.start.line ?? 0;
      if (statement.type === "Subgraph") this.read(statement.children, defaults);
      else if (statement.type === "Edge") this.#edge(statement, defaults);
      else if (statement.type === "Node") this.#describe(this.#vertex(statement.id, defaults), attributesOf(statement));
      else if (statement.type === "AttributeList" && statement.kind !== "Graph") {
        defaults = { ...defaults, [statement.kind]: { ...defaults[statement.kind], ...attributesOf(statement) } };
      }
    }
  }

  finish(): void {
    const { draft } = this;
    for (const { ends, attributes, line } of this.#edges.values()) {
      draft.cursor.place = line;
      // `dir` draws arrowheads. In a digraph, both or none is the usual way to state a mutual tie.
      const isMutual = draft.direction === Direction.directed && /^(?:both|none)$/.test(String(attributes.dir));
      this.#reader.addEdge(...ends, attributes, isMutual ? Direction.mutual : undefined);
    }
    this.#reader.finish({ weightsOptional: true });
  }

  #vertex({ value, quoted }: LiteralASTNode, defaults: Defaults): number {
    if (!quoted && /^subgraph$/i.test(value)) {
      throw new InputError("a subgraph cannot be read as the end of an edge; list its vertices, as in a -> {b c}");
    }
    const isNew = this.draft.find(value) < 0;
    const v = this.draft.vertex(value);
    if (isNew) this.#describe(v, defaults.Node);
    return v;
  }

  /** The label `\N` stands for the id. */
  #describe(v: number, attributes: Attributes): void {
    this.#reader.describeVertex(v, attributes.label === "\\N" ? { ...attributes, label: undefined } : attributes);
  }

  #edge(edge: EdgeASTNode, defaults: Defaults): void {
    const groups = edge.targets.map((target) =>
      (target.type === "NodeRef" ? [target] : target.children).map(({ id }) => this.#vertex(id, defaults)),
    );
    const [own, line] = [attributesOf(edge), this.draft.cursor.place];
    const attributes = { ...defaults.Edge, ...own };
    const isDirected = this.draft.direction === Direction.directed;
    for (let i = 1; i < groups.length; i++) {
      checkLimit(this.#edges.size + groups[i - 1].length * groups[i].length, LIMITS.dotEdges, "edges in DOT");
      for (const u of groups[i - 1]) {
        for (const v of groups[i]) {
          const key = this.strict ? `${isDirected || u < v ? [u, v] : [v, u]}` : this.#edges.size;
          const earlier = this.#edges.get(key)?.attributes;
          this.#edges.set(key, { ends: [u, v], attributes: earlier ? { ...earlier, ...own } : attributes, line });
        }
      }
    }
  }
}

function attributesOf({ children }: Pick<EdgeASTNode, "children">): Attributes {
  const attributes = emptyAttributes();
  for (const child of children) {
    if (child.type === "Attribute" && child.value.value !== "") attributes[child.key.value] = child.value.value;
  }
  return attributes;
}
