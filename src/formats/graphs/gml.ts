import { checkLimit, LIMITS } from "../../instance/limits.js";
import { InputError, quote } from "../../util/errors.js";
import { AttributeReader, type Attributes, addAttribute, emptyAttributes } from "../building/attributes.js";
import type { Cursor } from "../building/cursor.js";
import { Direction, type Draft } from "../building/draft.js";

/** Reads the graph modelling language of Newman's collection, NetworkX, igraph and yEd. */
export function readGml(text: string, draft: Draft): void {
  const parser = new GmlParser(text, draft.cursor);
  let graphs = 0;
  parser.forEachKey((key) => {
    if (key.toLowerCase() !== "graph") parser.value(key);
    else if (graphs++ > 0) throw new InputError("a second graph starts here; keep one graph in a file");
    else readGraph(parser, draft);
  });
  if (graphs === 0) throw new InputError('there is no "graph [ ... ]"');
}

function readGraph(parser: GmlParser, draft: Draft): void {
  const { cursor } = draft;
  const reader = new AttributeReader(draft);
  parser.list("graph", (key) => {
    const [kind, line] = [key.toLowerCase(), cursor.place];
    const value = parser.value(key);
    cursor.place = line;
    if (kind === "directed") draft.direction = directionOf(value);
    if (kind !== "node" && kind !== "edge") return;
    if (typeof value === "string") throw new InputError(`${kind} must be followed by "[", not ${quote(value)}`);
    if (kind === "node") reader.describeVertex(draft.declare(field(value, "id")), value);
    else reader.addEdge(draft.vertex(field(value, "source")), draft.vertex(field(value, "target")), value);
  });
  const [stray] = draft.undeclared();
  if (stray !== undefined) {
    const message = `the edge names ${quote(draft.ids[stray])}, which is no node's id; correct it, or add the node`;
    throw cursor.errorAt(draft.vertexPlaces.view()[stray], message);
  }
  reader.finish();
}

function directionOf(value: string | Attributes): Direction {
  if (value === "1" || value === "true") return Direction.directed;
  if (value === "0" || value === "false") return Direction.undirected;
  throw new InputError(`directed is ${typeof value === "string" ? quote(value) : "a list"}; it must be 0 or 1`);
}

function field(attributes: Attributes, key: string): string {
  const value = attributes[key] ?? Object.entries(attributes).find(([name]) => name.toLowerCase() === key)?.[1];
  if (typeof value === "string") return value;
  throw new InputError(`the ${key === "id" ? "node" : "edge"} needs exactly one ${key}`);
}

const WORD = /[^\s[\]"]+/y;
const REST_OF_LINE = /[^\r\n]*/y;
/** The later words of a label without quotes: up to a key that we know, or any key with a number. */
const MORE_WORDS =
  /(?:[ \t]+(?!(?:id|source|target|weight|value|threshold|cost)\s|\w+[ \t]+[-+.\d]|\w+\s*\[)[^\s[\]"]+){0,50}/y;
const ENTITIES: Record<string, string> = { amp: "&", quot: '"', lt: "<", gt: ">", apos: "'" };

/** GML is keys, each with a number, a string or a list of further keys in brackets. */
class GmlParser {
  #position = 0;
  #line = 1;
  #depth = 0;

  constructor(
    readonly text: string,
    readonly cursor: Cursor,
  ) {}

  /** Visits the keys up to the end of the list or the text. `visit` must read the key's value. */
  forEachKey(visit: (key: string) => void): void {
    for (let next = this.#peek(); this.#depth === 0 ? next !== undefined : next !== "]"; next = this.#peek()) {
      const key = this.#match(WORD);
      if (key === "" || /^[-+.\d]/.test(key)) throw this.#unexpected("a key", key);
      visit(key);
    }
  }

  list(key: string, visit: (key: string) => void): void {
    if (this.#peek() !== "[") throw this.#unexpected(`"[" after ${quote(key)}`);
    this.#position++;
    checkLimit(++this.#depth, LIMITS.nesting, "levels of nesting");
    this.forEachKey(visit);
    this.#position++;
    this.#depth--;
  }

  value(key: string): string | Attributes {
    const next = this.#peek();
    if (next === '"') return this.#string();
    if (next === "[") {
      const attributes = emptyAttributes();
      this.list(key, (name) => addAttribute(attributes, name, this.value(name)));
      return attributes;
    }
    const word = this.#match(WORD);
    if (word === "") throw this.#unexpected(`a value for ${quote(key)}`);
    return key === "label" || key === "name" ? word + this.#match(MORE_WORDS) : word;
  }

  /** The next character after spaces and comments. */
  #peek(): string | undefined {
    for (; ; this.#advance()) {
      if (this.text[this.#position] === "#" && this.#startsComment()) this.#match(REST_OF_LINE);
      const character = this.text[this.#position];
      if (character !== undefined && (character <= " " || character === "\u00a0")) continue;
      this.cursor.place = this.#line;
      return character;
    }
  }

  /** A colour without quotes, such as `#ff0000`, is a value. */
  #startsComment(): boolean {
    return !/^#[\da-f]{6}\b/i.test(this.text.slice(this.#position, this.#position + 8));
  }

  #advance(): void {
    const character = this.text[this.#position++];
    if (character === "\n" || (character === "\r" && this.text[this.#position] !== "\n")) this.#line++;
  }

  #match(pattern: RegExp): string {
    const start = this.#position;
    pattern.lastIndex = start;
    if (pattern.test(this.text)) this.#position = pattern.lastIndex;
    return this.text.slice(start, this.#position);
  }

  #string(): string {
    const start = this.#position + 1;
    const end = this.text.indexOf('"', start);
    if (end < 0) throw new InputError("a quote opens here and is never closed; is the file truncated?");
    while (this.#position <= end) this.#advance();
    return this.text.slice(start, end).replace(/&(#\d{1,7}|#x[\da-fA-F]{1,6}|amp|quot|lt|gt|apos);/g, entityText);
  }

  #unexpected(wanted: string, found = this.text[this.#position]): InputError {
    const text = found || this.text[this.#position];
    if (text === undefined) return new InputError(`the file ends where ${wanted} should be; is it truncated?`);
    return new InputError(`expected ${wanted}, not ${quote(text)}; put a value that holds spaces in double quotes`);
  }
}

function entityText(entity: string, name: string): string {
  if (name[0] !== "#") return ENTITIES[name];
  const code = Number(`0${name.slice(1)}`);
  return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
}
