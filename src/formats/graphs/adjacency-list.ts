import { InputError, quote } from "../../util/errors.js";
import type { Draft } from "../building/draft.js";
import { edgeTable, readGraphTable } from "../edge-list.js";
import { Lines } from "../lines.js";

/** `a: b c`, `a: b, c` or `a: [b, c]`. */
const COLON_LINE = /^([^\s:,;#%][^:,;{\t\r\n]{0,200}?)[ \t]*:(?:[ \t]+\[?(.*?)\]?)?[ \t]*$/gm;
const SAMPLE_LINES = 40;

/** Whether the text is NetworkX's adjacency list, by the comments that it starts with, or has a colon after each source. */
export function isAdjacencyText(text: string): boolean {
  return /^\s*#.*[\r\n]+# GMT \w{3} \w{3} /.test(text.slice(0, 2000)) || hasColons(text);
}

function hasColons(text: string): boolean {
  const sample: string[] = [];
  const lines = new Lines(text);
  for (let line = lines.next(); line !== undefined && sample.length < SAMPLE_LINES; line = lines.next()) {
    if (/^[^#%]/.test(line.trim())) sample.push(line.slice(0, 1000));
  }
  const sources = new Set(sample.map((line) => line.split(":")[0]));
  return (
    sources.size > Math.max(1, sample.length / 2) &&
    sample.every((line) => line.search(COLON_LINE) === 0 && line.split(":").length === 2)
  );
}

/** Reads a vertex and its neighbours in each row. */
export function readAdjacencyList(text: string, draft: Draft): void {
  const delimiter = hasColons(text) ? ([",", ";"].find((mark) => text.includes(mark)) ?? " ") : undefined;
  const rows = delimiter ? text.replace(COLON_LINE, `"$1"${delimiter}$2`) : text;
  const table = edgeTable(rows, draft, { delimiter, ragged: true });
  const neighbours = table.sample.flatMap(({ cells }) => cells.slice(1));
  const hasWeight = (cell: string): boolean => /[:,(=][\d.]+\)?$/.test(cell);
  const weighted = neighbours.every(hasWeight) && !table.sample.some(({ cells }) => hasWeight(cells[0]));
  const odd = weighted ? neighbours[0] : neighbours.find((cell) => /^\{(?:\}|')/.test(cell));
  if (odd) throw new InputError(`${quote(odd)} is no id; a list with weights cannot be read, so save a table of edges`);
  readGraphTable(table, draft, "adjlist");
}
