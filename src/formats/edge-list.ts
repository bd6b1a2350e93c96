import { Direction, type Draft } from "./building/draft.js";
import { checkCount, checkEdgeCount, type Stated, statedCount } from "./counts.js";
import { isNetworkxList, readNetworkxList } from "./graphs/networkx-list.js";
import { isEdgeHeader } from "./tables/column-names.js";
import { SPACES } from "./tables/delimiter.js";
import { readEdgeTable } from "./tables/edge-table.js";
import { readMatrix } from "./tables/matrix.js";
import { readNodeTable } from "./tables/node-table.js";
import { sectionsOf } from "./tables/sections.js";
import { type StatedShape, tableShape } from "./tables/shape.js";
import { type Comment, type Table, tableOf } from "./tables/table.js";
import { type TextOptions, textTable } from "./tables/text-table.js";

const KONECT_HEADER = /^\s*%\s*(sym|asym|bip)\b/;
/** Network Repository keeps KONECT's comments, and may put commas between the ends. */
const FIRST_DELIMITER = /^[ \t]*[^\s%,;]+[ \t]*([,;]?)/m;
const SIDES = ["L", "R"];

/** Reads a text with edges in its rows, or a labelled matrix. Without a `delimiter`, it is detected. */
export function readEdgeList(text: string, draft: Draft, delimiter?: string): void {
  const konect = KONECT_HEADER.exec(text)?.[1];
  if (konect) {
    const table = edgeTable(text, draft, { delimiter: FIRST_DELIMITER.exec(text)?.[1] || SPACES, comments: true });
    readKonect(table, konect, draft);
  } else if (isNetworkxList(text)) readNetworkxList(text, draft);
  else readGraphTable(edgeTable(withoutTuples(text), draft, { delimiter }), draft);
}

/** Python prints an id such as `(0, 1)` without quotes, and an edge as `('a', 'b')`. Each becomes what a table has. */
function withoutTuples(text: string): string {
  const start = text.slice(0, 2000);
  if (/^\([^()"\n]*,[^()"\n]*\)[ ,;]+\(/m.test(start)) return text.replace(/(?<!")\([^()"\n]*\)/g, '"$&"');
  if (!/^(?:\([^()"\n]*,[^()"\n]*\),?\s+){2}/.test(start)) return text;
  return text.replace(/^\((.*)\),?[ \t]*$/gm, (_, cells: string) => cells.replace(/'([^'"]*)'/g, '"$1"'));
}

export function edgeTable(text: string, draft: Draft, options: Omit<TextOptions, "isHeader" | "warner"> = {}): Table {
  const { cursor, notes, settings } = draft;
  return textTable(text, cursor, notes, {
    isHeader: isEdgeHeader,
    warner: draft,
    comments: settings.comments,
    ...options,
  });
}

function readShape(table: Table, draft: Draft, stated?: StatedShape, prefixes?: readonly string[]): void {
  draft.origin.format = stated === "adjlist" ? stated : table.source.format;
  const shape = tableShape(table, draft, stated);
  if (shape.kind === "matrix") readMatrix(table, shape, draft);
  else if (shape.kind === "edges") readEdgeTable(table, shape, draft, prefixes);
  else {
    draft.cursor.locate = (line) => `${draft.cursor.name}: edge ${line - 1}`;
    readShape(tableOf(shape.rows, table.source.format, draft.cursor), draft);
    draft.origin.format = "edge-index";
  }
}

export function readGraphTable(table: Table, draft: Draft, stated?: StatedShape): void {
  const size = snapSize(table.comments, draft);
  const { edges, nodes } = sectionsOf(table);
  readShape(edges, draft, stated);
  if (nodes) readNodeTable(nodes, draft);
  if (draft.selection.isActive) return;
  if (size) checkEdgeCount(draft, size.edges);
  if (size && size.vertices.count !== draft.ids.length) {
    draft.notes.push(`a comment states ${size.vertices.count} vertices, and the edges name ${draft.ids.length}`);
  }
  // SNAP says this of many undirected graphs too, so it decides nothing.
  if (draft.settings.directed === undefined && table.comments.some(({ text }) => /^Directed graph/i.test(text))) {
    draft.notes.push(
      'a comment says "Directed graph", but it is read as undirected; give --directed if it is directed',
    );
  }
}

function snapSize(comments: readonly Comment[], draft: Draft): { vertices: Stated; edges: Stated } | undefined {
  for (const { text, line } of comments) {
    const size = /^Nodes:\s*(\d+)\s+Edges:\s*(\d+)$/i.exec(text);
    if (!size) continue;
    draft.cursor.place = line;
    return { vertices: statedCount(draft, size[1], "vertices"), edges: statedCount(draft, size[2], "edges") };
  }
  return undefined;
}

/** The first comment gives the kind of graph. A second one may give the numbers of edges, sources and targets. */
function readKonect(table: Table, kind: string, draft: Draft): void {
  draft.direction = kind === "asym" ? Direction.directed : Direction.undirected;
  const prefixes = kind === "bip" ? SIDES : ["", ""];
  const sizeLine = table.comments[1];
  const counts = /^\d+(\s+\d+){0,2}$/.test(sizeLine?.text ?? "") ? sizeLine.text.split(/\s+/) : [];
  draft.cursor.place = sizeLine?.line ?? 1;
  const [edges, ...sides] = counts.map((count, i) => statedCount(draft, count, i === 0 ? "edges" : "vertices"));
  const stated = kind === "bip" ? sides : sides.toSorted((a, b) => b.count - a.count).slice(0, 1);
  const complete = stated.length === (kind === "bip" ? 2 : 1);
  if (complete) for (const [side, { count }] of stated.entries()) draft.numberVertices(count, prefixes[side]);
  const vertices = { count: draft.ids.length, line: draft.cursor.place };

  readShape(table, draft, "konect", prefixes);
  if (edges && !draft.selection.isActive) checkEdgeCount(draft, edges);
  if (complete) checkCount(draft, vertices, draft.ids.length, "vertex", "vertices");
  if (kind === "bip")
    draft.notes.push("the graph is bipartite, and each side counts from 1, so the ids are L1, R1 and so on");
}
