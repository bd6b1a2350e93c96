// The words of Graphviz's DOT language: https://graphviz.org/doc/info/lang.html
import { checkLimit, LIMITS } from "../../instance/limits.js";
import { InputError, quote } from "../../util/errors.js";
import type { Cursor } from "../building/cursor.js";

const KEYWORD = /^(?:strict|graph|digraph|subgraph|node|edge)$/i;
/** Spaces, or a comment up to the end of its line. A line that starts with `#` is the C preprocessor's. */
const GAP = /\s+|(?:\/\/|#)[^\r\n]*/y;
const MARKS = "{}[];,:=+";
const EDGE_OPERATOR = /-[->]/y;
/** Every character outside ASCII counts as a letter. `2b` is one name, which Graphviz would cut in two with a warning. */
const NAME = /[\w$\u0080-\uffff]+(?![\w$.\u0080-\uffff])/y;
/** Graphviz has no exponents, but programs write them all the same. */
const NUMBER = /-?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?(?![\w$.\u0080-\uffff])/y;
/** Within quotes, `\"` is a quote and a backslash at the end of a line joins two lines. Other backslashes stay. */
const ESCAPE = /\\(?:(["\\])|\r\n?|\n)/g;
const [LINE_FEED, RETURN] = [10, 13];

/** Steps through the tokens of a text. The cursor is on the line of the current token. */
export class DotTokens {
  /** `id`, `end`, a keyword in lower case, or a mark such as `{` or `->`. */
  kind = "";
  /** The current token, without any quotes. */
  #text = "";
  #offset = 0;
  #line = 1;
  #ids = 0;

  constructor(
    readonly source: string,
    readonly cursor: Cursor,
  ) {
    this.#advance();
  }

  /** Moves past the current token if it is of this kind. */
  accept(kind: string): boolean {
    if (this.kind !== kind) return false;
    this.#advance();
    return true;
  }

  /** Moves past a token that must be of this kind, and gives its text. */
  expect(kind: string): string {
    const text = this.#text;
    if (!this.accept(kind)) throw this.unexpected();
    return text;
  }

  /** Moves past a name or a value, which may be in pieces with `+` between. */
  id(): string {
    let id = this.expect("id");
    while (this.accept("+")) id += this.expect("id");
    return id;
  }

  unexpected(remedy = KEYWORD.test(this.kind) ? "; as a name, a keyword needs double quotes" : ""): InputError {
    if (this.kind === "end") return truncated("the graph");
    return new InputError(`invalid DOT: unexpected ${quote(this.#text)}${remedy}`);
  }

  #advance(): void {
    const previousEnd = this.#offset;
    this.#skipGaps();
    this.#countLines(previousEnd);
    this.cursor.place = this.#line;
    const start = this.#offset;
    const token = this.#token();
    this.kind = token[0];
    this.#text = token[1];
    this.#countLines(start);
    if (this.kind === "id") checkLimit(++this.#ids, LIMITS.dotWords, "names and values in DOT");
  }

  #countLines(from: number): void {
    const { source } = this;
    for (let i = from; i < this.#offset; i++) {
      const code = source.charCodeAt(i);
      if (code === LINE_FEED || (code === RETURN && source.charCodeAt(i + 1) !== LINE_FEED)) this.#line++;
    }
  }

  /** Moves past what the pattern matches at the current offset, and gives the match. */
  #match(pattern: RegExp): string | undefined {
    const start = this.#offset;
    pattern.lastIndex = start;
    if (!pattern.test(this.source)) return undefined;
    this.#offset = pattern.lastIndex;
    return this.source.slice(start, this.#offset);
  }

  #skipGaps(): void {
    for (;;) {
      while (this.#match(GAP));
      if (!this.source.startsWith("/*", this.#offset)) return;
      const end = this.source.indexOf("*/", this.#offset + 2);
      if (end < 0) throw truncated("a comment");
      this.#offset = end + 2;
    }
  }

  #token(): [kind: string, text: string] {
    const first = this.source[this.#offset];
    if (first === undefined) return ["end", ""];
    if (first === '"') return ["id", this.#quoted()];
    if (first === "<") return ["id", this.#html()];
    const mark = MARKS.includes(first) ? this.source[this.#offset++] : this.#match(EDGE_OPERATOR);
    if (mark) return [mark, mark];
    const word = this.#match(NUMBER) ?? this.#match(NAME);
    if (word) return [KEYWORD.test(word) ? word.toLowerCase() : "id", word];
    const found = this.#match(/[^\s;,\]}]+/y) ?? first;
    throw new InputError(`invalid DOT: ${quote(found)} is no name or number; put it in double quotes`);
  }

  #quoted(): string {
    const { source } = this;
    const start = this.#offset + 1;
    let end = start;
    for (; source[end] !== '"'; end += source[end] === "\\" ? 2 : 1)
      if (end >= source.length) throw truncated("a quote");
    this.#offset = end + 1;
    const text = source.slice(start, end);
    return !text.includes("\\")
      ? text
      : text.replace(ESCAPE, (both, second) => (second === "\\" ? both : (second ?? "")));
  }

  /** The text between angle brackets, in which further pairs of brackets may nest. */
  #html(): string {
    const { source } = this;
    const start = ++this.#offset;
    for (let depth = 1; depth > 0; this.#offset++) {
      if (this.#offset >= source.length) throw truncated("an HTML label");
      if (source[this.#offset] === "<") depth++;
      else if (source[this.#offset] === ">") depth--;
    }
    return source.slice(start, this.#offset - 1);
  }
}

function truncated(what: string): InputError {
  return new InputError(`invalid DOT: ${what} is never closed; is the file truncated?`);
}
