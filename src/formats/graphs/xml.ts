import { SaxesParser } from "saxes";
import { checkLimit, LIMITS } from "../../instance/limits.js";
import { InputError, quote } from "../../util/errors.js";
import type { Cursor } from "../building/cursor.js";
import { lineAt } from "../lines.js";

export interface Element {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent?: Element;
  readonly line: number;
  /** The text directly inside. It is complete when the element closes. */
  text: string;
}

/** Called when an element opens. It may return what to do when the element closes. */
export type Handler = (element: Element) => (() => void) | undefined;

/**
 * Streams through a document, with the cursor on each element's first line. The parser knows the five standard
 * entities and character references. It never reads a document type, so no other entity is fetched or expanded.
 */
export function walkXml(text: string, cursor: Cursor, root: string, handle: Handler): void {
  const parser = new SaxesParser();
  const start = Math.max(0, text.search(/\S/));
  const linesAbove = lineAt(text, start) - 1;
  const closers: ReturnType<Handler>[] = [];
  let current: Element | undefined;
  let ended = false;
  const addText = (piece: string): void => {
    if (current && (current.text !== "" || piece.trim() !== "" || !piece.includes("\n"))) current.text += piece;
  };

  parser.on("opentagstart", () => {
    cursor.place = linesAbove + parser.line;
  });
  parser.on("opentag", ({ name: fullName, attributes }) => {
    const name = fullName.slice(fullName.indexOf(":") + 1);
    if (!current && name.toLowerCase() !== root) {
      throw new InputError(`the document is ${quote(`<${name}>`)}, not <${root}>; GraphML and GEXF can be read`);
    }
    checkLimit(closers.length + 1, LIMITS.nesting, "levels of nesting");
    current = { name, attributes, parent: current, line: cursor.place, text: "" };
    closers.push(handle(current));
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", () => {
    cursor.place = current?.line ?? cursor.place;
    closers.pop()?.();
    current = current?.parent;
  });
  parser.on("error", ({ message }) => {
    const reason = message.replace(/^\d+:\d+: |\.$/g, "").slice(0, 200);
    throw cursor.errorAt(linesAbove + parser.line, `invalid XML: ${reason}${remedy(reason, ended)}`);
  });
  parser.write(text.slice(start));
  ended = true;
  parser.close();
}

function remedy(reason: string, ended: boolean): string {
  if (reason.includes("entity")) return "; only the standard entities are expanded, and & is written &amp;";
  return ended ? "; is the file truncated, or an & not written &amp;?" : "";
}

export function required(element: Element, attribute: string): string {
  const value = element.attributes[attribute];
  if (value === undefined) throw new InputError(`<${element.name}> lacks the attribute ${attribute}`);
  return value;
}

/** Looks an attribute's value up among its choices. */
export function choice<Value>(element: Element, attribute: string, choices: Record<string, Value>): Value | undefined {
  const value = element.attributes[attribute]?.trim().toLowerCase();
  if (value === undefined) return undefined;
  if (Object.hasOwn(choices, value)) return choices[value];
  throw new InputError(`${attribute} ${quote(value)} is not one of ${Object.keys(choices).join(", ")}`);
}

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** What XML 1.0 cannot hold, not even as a character reference. */
const UNWRITABLE = /[^\t\n\r\u{20}-\u{d7ff}\u{e000}-\u{fffd}\u{10000}-\u{10ffff}]/u;
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Text for an element or an attribute. Tabs and line ends become references, since a parser would change them. */
export function xmlText(text: string): string {
  if (UNWRITABLE.test(text)) {
    throw new InputError(`${quote(text)} holds a character that XML cannot; write JSON instead, or rename it`);
  }
  return text.replace(/[&<>"\t\n\r]/g, (character) => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`);
}
