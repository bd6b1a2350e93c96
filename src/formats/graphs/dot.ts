// Graphviz's DOT language, with the grammar of https://graphviz.org/doc/info/lang.html and Graphviz's rules for defaults.
import { checkLimit, counted, LIMITS } from "../../instance/limits.js";
import { InputError } from "../../util/errors.js";
import { AttributeReader, emptyAttributes } from "../building/attributes.js";
import { Direction, type Draft } from "../building/draft.js";
import { DotTokens } from "./dot-tokens.js";

/** An empty value takes an attribute back, even where a default would give one. It is stored as undefined. */
type DotAttributes = Record<string, unknown>;

/** A vertex or an edge. Several statements may set its attributes, and `line` is that of the last. */
interface Described {
  attributes: DotAttributes;
  line: number;
}

/** The graph or a subgraph. A named subgraph may be opened again, and then has its earlier defaults and vertices. */
class Scope {
  /** What `node [...]` and `edge [...]` have set in this scope itself. */
  readonly defaults = { node: emptyAttributes(), edge: emptyAttributes() };
  readonly named = new Map<string, Scope>();
  /** The parts of the graph's list of mentions that lie within the scope's braces, and are not yet in `#vertices`. */
  readonly spans: [start: number, end: number][] = [];
  readonly #vertices = new Set<number>();

  vertices(mentions: readonly number[]): ReadonlySet<number> {
    for (const [start, end] of this.spans.splice(0)) for (let i = start; i < end; i++) this.#vertices.add(mentions[i]);
    return this.#vertices;
  }
}

/** The defaults that are in force within a pair of braces, with those of the enclosing scopes. */
type Defaults = Record<keyof Scope["defaults"], DotAttributes>;

/** One side of `->` or `--`: a list of vertices, or a subgraph. */
type End = readonly number[] | Scope;

/** Reads a graph in DOT. Subgraphs are flattened. */
export function readDot(text: string, draft: Draft): void {
  const tokens = new DotTokens(text, draft.cursor);
  const isStrict = tokens.accept("strict");
  const isDirected = tokens.accept("digraph");
  if (!isDirected && !tokens.accept("graph")) throw new InputError('there is no "graph { ... }" or "digraph { ... }"');
  if (tokens.kind === "id") tokens.id();
  draft.direction = isDirected ? Direction.directed : Direction.undirected;
  const graph = new DotGraph(tokens, draft, isStrict);
  graph.readBraces(new Scope(), { node: {}, edge: {} }, 1);
  tokens.accept(";");
  if (tokens.kind !== "end") throw tokens.unexpected(" after the end of the graph; a file may hold one graph");
  graph.finish();
}

class DotGraph {
  readonly #isDirected: boolean;
  readonly #vertices: Described[] = [];
  readonly #edges: (Described & { source: number; target: number })[] = [];
  /** The edges that a later statement can name again: all in a strict graph, and otherwise those with a `key`. */
  readonly #edgesByName = new Map<string, Described>();
  /** Each vertex, every time that a statement names it. */
  readonly #mentions: number[] = [];
  readonly #attributeNames = new Set<string>();
  #statedEdges = 0;

  constructor(
    readonly tokens: DotTokens,
    readonly draft: Draft,
    readonly isStrict: boolean,
  ) {
    this.#isDirected = draft.direction === Direction.directed;
  }

  readBraces(scope: Scope, outer: Defaults, depth: number): void {
    const { tokens } = this;
    checkLimit(depth, LIMITS.nesting, "levels of nesting");
    const start = this.#mentions.length;
    const defaults = {
      node: { ...outer.node, ...scope.defaults.node },
      edge: { ...outer.edge, ...scope.defaults.edge },
    };
    tokens.expect("{");
    while (!tokens.accept("}")) {
      const { kind } = tokens;
      if (kind === "node" || kind === "edge" || kind === "graph") {
        tokens.accept(kind);
        if (tokens.kind !== "[") throw tokens.unexpected(`; as a name, ${kind} needs double quotes`);
        const attributes = this.#attributes();
        if (kind === "graph") continue;
        Object.assign(scope.defaults[kind], attributes);
        defaults[kind] = { ...defaults[kind], ...attributes };
      } else if (!tokens.accept(";")) this.#statement(scope, defaults, depth);
    }
    scope.spans.push([start, this.#mentions.length]);
  }

  finish(): void {
    const { draft } = this;
    const reader = new AttributeReader(draft);
    for (const [v, { attributes, line }] of this.#vertices.entries()) {
      draft.cursor.place = line;
      // The label `\N` stands for the id.
      reader.describeVertex(v, attributes.label === "\\N" ? { ...attributes, label: undefined } : attributes);
    }
    let reversed = 0;
    for (const { source, target, attributes, line } of this.#edges) {
      draft.cursor.place = line;
      // `dir` says where the arrowheads are drawn. In a digraph, both or none is the usual way to state a mutual tie.
      const dir = this.#isDirected ? attributes.dir : undefined;
      if (dir === "back") {
        reader.addEdge(target, source, attributes);
        reversed++;
      } else
        reader.addEdge(source, target, attributes, dir === "both" || dir === "none" ? Direction.mutual : undefined);
    }
    if (reversed > 0)
      draft.notes.push(`turned round ${counted(reversed, "arc")} with dir=back, as Graphviz draws them`);
    reader.finish({ weightsOptional: true });
  }

  /** Reads vertices, a subgraph, a chain of edges, or an attribute of the graph such as `rankdir=LR`. */
  #statement(scope: Scope, defaults: Defaults, depth: number): void {
    const { tokens } = this;
    const line = this.draft.cursor.place;
    const firstId = tokens.kind === "id" ? tokens.id() : undefined;
    if (firstId !== undefined && tokens.accept("=")) {
      tokens.id();
      return;
    }
    const end = (): End =>
      tokens.kind === "id" ? this.#vertexList(tokens.id(), defaults, line) : this.#subgraph(scope, defaults, depth);
    const ends = [firstId === undefined ? end() : this.#vertexList(firstId, defaults, line)];
    const [operator, other] = this.#isDirected ? ["->", "--"] : ["--", "->"];
    while (tokens.accept(operator)) ends.push(end());
    if (tokens.kind === other) throw tokens.unexpected("; a graph has -- between its ends, and a digraph has ->");
    const own = this.#attributes();
    if (ends.length > 1) this.#connect(ends, own, defaults, line);
    else if (!(ends[0] instanceof Scope)) for (const v of ends[0]) amend(this.#vertices[v], own, line);
  }

  #subgraph(parent: Scope, defaults: Defaults, depth: number): Scope {
    const { tokens } = this;
    const name = tokens.accept("subgraph") && tokens.kind === "id" ? tokens.id() : undefined;
    const scope = (name === undefined ? undefined : parent.named.get(name)) ?? new Scope();
    if (name !== undefined) parent.named.set(name, scope);
    this.readBraces(scope, defaults, depth + 1);
    return scope;
  }

  /** Reads the rest of `a, b:port, c:port:ne`. A new vertex takes the defaults that are in force. */
  #vertexList(firstId: string, defaults: Defaults, line: number): number[] {
    const { tokens } = this;
    const list: number[] = [];
    for (let id = firstId; ; id = tokens.id()) {
      const v = this.draft.vertex(id);
      this.#vertices[v] ??= { attributes: defaults.node, line };
      this.#mentions.push(v);
      list.push(v);
      if (tokens.accept(":")) tokens.id();
      if (tokens.accept(":")) tokens.id();
      if (!tokens.accept(",")) return list;
    }
  }

  /** Reads any number of lists such as `[a=1, b=2]`. */
  #attributes(): DotAttributes {
    const { tokens } = this;
    const attributes = emptyAttributes();
    while (tokens.accept("[")) {
      while (!tokens.accept("]")) {
        const name = tokens.id();
        checkLimit(this.#attributeNames.add(name).size, LIMITS.keys, "different attributes");
        tokens.expect("=");
        attributes[name] = tokens.id() || undefined;
        if (!tokens.accept(",")) tokens.accept(";");
      }
    }
    return attributes;
  }

  /** Joins each vertex of an end to each vertex of the next end. */
  #connect(ends: readonly End[], own: DotAttributes, defaults: Defaults, line: number): void {
    const attributes = { ...defaults.edge, ...own };
    const groups = ends.map((end) => (end instanceof Scope ? end.vertices(this.#mentions) : end));
    const sizes = groups.map((group) => ("size" in group ? group.size : group.length));
    for (let i = 1; i < groups.length; i++) {
      if (sizes[i] === 0) continue;
      this.#statedEdges += sizes[i - 1] * sizes[i];
      checkLimit(this.#statedEdges, LIMITS.dotEdges, "edges in DOT");
      for (const source of groups[i - 1]) {
        for (const target of groups[i]) {
          const name = this.#edgeName(source, target, own);
          const earlier = name === undefined ? undefined : this.#edgesByName.get(name);
          const edge = { source, target, attributes, line };
          if (earlier) amend(earlier, own, line);
          else this.#edges.push(edge);
          if (name !== undefined && !earlier) this.#edgesByName.set(name, edge);
        }
      }
    }
  }

  #edgeName(source: number, target: number, { key }: DotAttributes): string | undefined {
    if (!this.isStrict && key === undefined) return undefined;
    const ends = this.#isDirected || source < target ? [source, target] : [target, source];
    return this.isStrict ? `${ends}` : `${ends} ${key}`;
  }
}

/** Several vertices or edges may share one object of attributes, so it is replaced and never changed. */
function amend(described: Described, own: DotAttributes, line: number): void {
  if (Object.keys(own).length > 0) Object.assign(described, { attributes: { ...described.attributes, ...own }, line });
}
