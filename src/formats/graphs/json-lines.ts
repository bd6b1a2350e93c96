// JSON Lines, also called NDJSON: the items of a list, each on a line of its own.
import { InputError, quote } from "../../util/errors.js";
import { IntList } from "../../util/lists.js";
import type { Draft } from "../building/draft.js";
import { isRecord } from "../building/node-link.js";
import { parseJson } from "../json-text.js";
import { forEachLine } from "../lines.js";
import { readJsonData } from "./json.js";

const WHOLE_ITEM = /^(?:\{.*\}|\[.*\])$/s;

/** Whether the first line is a whole object or list, and the second line starts another. One JSON document has no such lines. */
export function isJsonLines([first = "", second = ""]: readonly string[]): boolean {
  if (!/^(?:\{\s*"|\[.*,)/.test(first) || second[0] !== first[0]) return false;
  try {
    // Python writes NaN for a missing value.
    JSON.parse(first.replace(/\b(?:NaN|Infinity)\b/g, "1"));
    return true;
  } catch {
    return false;
  }
}

/** Reads the lines as a JSON list is read: records as the rows of a table, and lists as edges. */
export function readJsonLines(text: string, draft: Draft): void {
  const { cursor } = draft;
  const itemLines = new IntList();
  // Each item keeps its line, so that a syntax error is reported on the right line.
  const lines: string[] = [];
  forEachLine(text, cursor, (line) => {
    if (line !== "" && !WHOLE_ITEM.test(line)) {
      throw new InputError(`${quote(line)} is not a whole object or list; is the file truncated?`);
    }
    lines.push(line !== "" && itemLines.length > 0 ? `,${line}` : line);
    if (line !== "") itemLines.push(cursor.place);
  });
  const items = parseJson(`[${lines.join("\n")}]`, cursor) as unknown[];
  if (items.length !== itemLines.length) throw new InputError("each line must hold exactly one object or list");
  const graph = items.findIndex((item) => isRecord(item) && Array.isArray(item.edges ?? item.links) && "nodes" in item);
  if (graph >= 0)
    throw cursor.errorAt(itemLines.view()[graph], "this line holds a whole graph; save it alone as a .json file");
  readJsonData(items, draft, { record: (index) => `${cursor.name}:${itemLines.view()[index]}` });
  draft.origin.format = "jsonl";
}
