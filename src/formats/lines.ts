import { checkLimit, LIMITS } from "../instance/limits.js";
import { InputError, quote } from "../util/errors.js";
import type { Cursor } from "./building/cursor.js";

const [TAB, SPACE, QUOTE, NO_BREAK_SPACE] = [9, 32, 34, 160];

/** Steps through the lines of a text, which may end in LF, CRLF or a bare CR. */
export class Lines {
  /** The number of the line last returned, from 1. */
  number = 0;
  /** Where the next line starts. */
  offset = 0;
  #feed = -1;
  #return = -1;

  constructor(readonly text: string) {}

  /** Moves past a line and returns where its content ends, or -1 after the last one. */
  skip(): number {
    const { text, offset } = this;
    if (offset >= text.length) return -1;
    if (this.#feed < offset) this.#feed = indexOrEnd(text, "\n", offset);
    if (this.#return < offset) this.#return = indexOrEnd(text, "\r", offset);
    const end = Math.min(this.#feed, this.#return);
    this.offset = this.#feed === end + 1 ? end + 2 : end + 1;
    this.number++;
    return end;
  }

  next(): string | undefined {
    const start = this.offset;
    const end = this.skip();
    return end < 0 ? undefined : this.text.slice(start, end);
  }
}

export function indexOrEnd(text: string, character: string, from: number): number {
  const index = text.indexOf(character, from);
  return index < 0 ? text.length : index;
}

/** Visits each line without the spaces around it, and keeps the cursor on it. */
export function forEachLine(text: string, cursor: Cursor, visit: (line: string) => void): void {
  checkLines(text, LIMITS.records, LIMITS.lineLength);
  const lines = new Lines(text);
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    cursor.place = lines.number;
    visit(line.trim());
  }
}

/** Refuses too many lines, or too long a one, before anything is built from them. Gives the number of lines. */
export function checkLines(text: string, most: number, longest: number): number {
  const lines = new Lines(text);
  for (let start = 0; lines.skip() >= 0; start = lines.offset) {
    checkLimit(lines.number, most, "lines");
    checkLimit(lines.offset - start, longest, "characters in a line");
  }
  return lines.number;
}

/** The line that holds a position. */
export function lineAt(text: string, offset: number): number {
  const lines = new Lines(text);
  while (lines.offset <= offset && lines.skip() >= 0);
  return Math.max(1, lines.number);
}

function isBlank(code: number): boolean {
  return code === SPACE || code === TAB || code === NO_BREAK_SPACE;
}

/** Splits a line at spaces and tabs. A word in double quotes may hold both, and `\"` or `""` for a quote. */
export function words(line: string): string[] {
  const found: string[] = [];
  for (let start = 0; start < line.length; start++) {
    const first = line.charCodeAt(start);
    if (isBlank(first)) continue;
    let end = start + 1;
    if (first === QUOTE) {
      end = closingQuote(line, end);
      found.push(line.slice(start + 1, end).replace(/[\\"]"/g, '"'));
    } else {
      while (end < line.length && !isBlank(line.charCodeAt(end))) end++;
      found.push(line.slice(start, end));
    }
    start = end;
  }
  return found;
}

function closingQuote(line: string, from: number): number {
  for (let end = line.indexOf('"', from); end >= 0; end = line.indexOf('"', end + 1)) {
    if (end + 1 === line.length || (isBlank(line.charCodeAt(end + 1)) && line[end - 1] !== "\\")) return end;
  }
  throw new InputError(`the quote that opens ${quote(line.slice(from))} is not closed`);
}
