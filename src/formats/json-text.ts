// JSON.parse is several times faster and leaner than any parser that keeps numbers as text. So one scan puts quotes
// around the numbers that it would change, and checks the limits on the way.
import { parse as parseSlowly } from "lossless-json";
import { checkLimit, LIMITS } from "../instance/limits.js";
import { InputError } from "../util/errors.js";
import type { Cursor } from "./building/cursor.js";
import { lineAt } from "./lines.js";
import { terminalText } from "./text.js";

const [QUOTE, COMMA, MINUS, ZERO, NINE, BACKSLASH] = [...'",-09\\'].map((character) => character.charCodeAt(0));
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [..."[]{}"].map((character) => character.charCodeAt(0));
const [CAPITAL_I, CAPITAL_N] = [..."IN"].map((character) => character.charCodeAt(0));

/** A number, or the NaN or Infinity that Python writes. */
const NUMBER = /-?(?:\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|Infinity)|NaN/y;
const SAFE_DIGITS = 15;
/** Up to this length, a second parse to find the line of a syntax error is quick. */
const SHORT_TEXT = 20_000_000;

/** Parses JSON. Whole numbers of up to 15 digits are numbers, and every other number is the text that was typed. */
export function parseJson(text: string, cursor: Cursor): unknown {
  const guarded = withNumbersQuoted(text, cursor);
  try {
    return JSON.parse(guarded);
  } catch (error) {
    const reason = syntaxError(guarded) ?? (error as Error).message;
    const position = / at position (\d+)/.exec(reason);
    if (position) cursor.place = lineAt(guarded, Number(position[1]));
    throw new InputError(`invalid JSON: ${terminalText(reason.slice(0, position?.index).slice(0, 200))}`);
  }
}

/** The complaint of a parser that, unlike JSON.parse, always gives the position. */
function syntaxError(text: string): string | undefined {
  try {
    if (text.length <= SHORT_TEXT) parseSlowly(text, null, { onDuplicateKey: () => undefined });
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

function withNumbersQuoted(text: string, cursor: Cursor): string {
  const pieces: string[] = [];
  let copied = 0;
  let [depth, containers, commas] = [0, 0, 0];
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === QUOTE) i = endOfString(text, i);
    else if (code === COMMA) checkLimit(++commas, LIMITS.values, "values");
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth--;
    else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      checkLimit(++depth, LIMITS.nesting, "levels of nesting");
      checkLimit(++containers, LIMITS.records, "objects and lists");
    } else if (isDigit(code) || code === MINUS || code === CAPITAL_N || code === CAPITAL_I) {
      const start = i;
      while (isDigit(text.charCodeAt(i + 1))) i++;
      if (isDigit(code) && i - start < SAFE_DIGITS && !".eE".includes(text[i + 1])) continue;
      NUMBER.lastIndex = start;
      if (!NUMBER.test(text)) continue;
      pieces.push(text.slice(copied, start), text.slice(start, NUMBER.lastIndex));
      copied = NUMBER.lastIndex;
      i = copied - 1;
      checkLimit(pieces.length / 2, LIMITS.records, "decimal numbers");
    }
  }
  if (depth > 0) throw cursor.errorAt(lineAt(text, text.length), "the JSON ends too early; is the file truncated?");
  return copied === 0 ? text : [...pieces, text.slice(copied)].join('"');
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

function endOfString(text: string, start: number): number {
  let i = start + 1;
  for (; i < text.length && text.charCodeAt(i) !== QUOTE; i++) if (text.charCodeAt(i) === BACKSLASH) i++;
  return i;
}

/** The line where an item of a top-level list starts, in valid JSON. It scans the text again, so it is for errors. */
export function lineOfItem(text: string, list: string, index: number): number {
  let [depth, item] = [0, 0];
  let key = "";
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (depth === 2 && key === list && item === index && text[i] > " ") return lineAt(text, i);
    if (code === QUOTE) {
      const start = i;
      i = endOfString(text, i);
      if (depth === 1) [key, item] = [text.slice(start + 1, i), 0];
    } else if (code === OPEN_LIST || code === OPEN_OBJECT) depth++;
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth--;
    else if (code === COMMA && depth === 2) item++;
  }
  return 1;
}
