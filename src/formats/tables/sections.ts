// A file may hold a table of vertices and a table of edges, one under the other.
import { columnKey, isEdgeHeader } from "./column-names.js";
import type { Row, Table } from "./table.js";

const ID = /^(?:(?:node|vertex)?id|node|vertex|name)$/;
const ATTRIBUTE = /^(?:threshold|cost|label|name|offers)$/;
const CAPTION = /^\W*(?:nodes?|vertices|edges?|links?|ties?)(?: ?(?:list|table|data))?\W*$/i;

/** Whether a row starts a table of vertices. */
export function isSectionHeader(cells: readonly string[]): boolean {
  if (cells.length < 2 || !/^[_:]?(?:id|no|ve|na)/i.test(cells[0]) || !ID.test(columnKey(cells[0]))) return false;
  return cells.slice(1).some((cell) => ATTRIBUTE.test(columnKey(cell))) && !isEdgeHeader(cells);
}

/** The table of edges, and that of vertices if the file has a header for each. */
export function sectionsOf(table: Table): { edges: Table; nodes?: Table } {
  const nodeHeader = table.sample.find(({ cells }) => isSectionHeader(cells));
  // In a network of words, `name,label` is an edge.
  const hasNameAsId = (row: Row): boolean =>
    row !== nodeHeader &&
    row.cells.some((cell) => cell !== "" && nodeHeader?.cells.includes(cell)) &&
    !isEdgeHeader(row.cells);
  if (!nodeHeader || table.sample.some(hasNameAsId)) return { edges: table };
  let edgeLine = 0;
  const captions: number[] = [];
  const findsEdges = (cells: readonly string[], line: number): boolean => {
    if (cells.length === 1 && CAPTION.test(cells[0])) captions.push(line);
    if (edgeLine === 0 && isEdgeHeader(cells)) edgeLine = line;
    return edgeLine > 0 && line >= nodeHeader.line;
  };
  if (!table.some(1, findsEdges)) return { edges: table };
  const [first, second] = [Math.min(edgeLine, nodeHeader.line), Math.max(edgeLine, nodeHeader.line)];
  const upper = table.part(first, captions.findLast((line) => line > first) ?? second);
  const lower = table.part(second);
  return first === edgeLine ? { edges: upper, nodes: lower } : { edges: lower, nodes: upper };
}
