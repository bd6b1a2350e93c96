import { InputError, quote } from "../util/errors.js";
import { Cursor } from "./building/cursor.js";
import type { Direction, Draft } from "./building/draft.js";
import { quotedList } from "./building/names.js";
import { readGraphTable } from "./edge-list.js";
import { isEdgeHeader, namedEnds } from "./tables/column-names.js";
import { directionNamed } from "./tables/direction.js";
import { isNodeHeader, readNodeTable } from "./tables/node-table.js";
import type { StatedShape } from "./tables/shape.js";
import { HEAD_ROWS, type Table, tableOf } from "./tables/table.js";
import { readSheets, type Sheet } from "./workbook.js";

const EDGE_SHEET = /^(edge|link|arc|tie|connection|relation(ship)?)s?\b|^edge_?list|matrix/i;
const NODE_SHEET = /^(nodes?|vertex|vertices|thresholds?|elements)\b|^node_?list/i;

/** Reads the sheet of edges, and the sheet of nodes if there is one. Sheets are known by name, or else by header. */
export async function readXlsx(
  bytes: Uint8Array,
  draft: Draft,
  chosen: { sheet?: string; shape?: StatedShape },
): Promise<void> {
  const sheets = await readSheets(bytes);
  const edges =
    chosen.sheet === undefined ? preferShown(sheets, edgeSheet) : sheets.find(({ name }) => name === chosen.sheet);
  if (!edges) {
    const names = quotedList(sheets.map(({ name }) => name));
    throw new InputError(
      chosen.sheet === undefined
        ? "the workbook has no sheet of edges; give one the columns source and target"
        : `--member ${quote(chosen.sheet)} names no sheet with content; there is ${names}`,
    );
  }
  const others = sheets.filter((sheet) => sheet !== edges);
  const nodes = preferShown(
    others.filter(({ hidden }) => !hidden || edges.hidden || !draft.settings.rule),
    (some) => find(some, NODE_SHEET, (cells) => isNodeHeader(cells) && !isEdgeHeader(cells)),
  );
  for (const sheet of [edges, nodes]) if (sheet?.hidden) draft.notes.push(`read the hidden sheet ${quote(sheet.name)}`);
  const ignored = others.filter((sheet) => sheet !== nodes).map(({ name }) => name);
  if (ignored.length > 0)
    draft.notes.push(`read the edges of sheet ${quote(edges.name)}, and ignored ${quotedList(ignored)}`);

  draft.direction = nodeXlDirection(others) ?? draft.direction;
  readGraphTable(sheetTable(edges, draft.cursor), draft, chosen.shape);
  draft.origin.member = edges.name;
  if (nodes) readNodeSheet(nodes, draft.cursor.name, draft);
}

/** A hidden sheet is often an old copy, so it is chosen only where no visible sheet will do. */
function preferShown(sheets: Sheet[], choose: (sheets: Sheet[]) => Sheet | undefined): Sheet | undefined {
  return choose(sheets.filter(({ hidden }) => !hidden)) ?? choose(sheets);
}

function edgeSheet(sheets: Sheet[]): Sheet | undefined {
  const hasEnds = (cells: readonly string[]): boolean => namedEnds(cells, "weak").length > 0;
  return (
    find(sheets, EDGE_SHEET, isEdgeHeader) ??
    find(sheets, EDGE_SHEET, hasEnds) ??
    sheets.find((sheet) => !find([sheet], NODE_SHEET, isNodeHeader))
  );
}

/** NodeXL states the direction among its settings, and again among the metrics once they are computed. */
function nodeXlDirection(sheets: readonly Sheet[]): Direction | undefined {
  const rowsOf = (name: string) => sheets.find((sheet) => sheet.name === name)?.rows ?? [];
  const settings = rowsOf("Misc").flatMap(({ cells }) => cells);
  const setting = /"GraphDirectedness"[^>]*>\s*<value>(\w+)/.exec(settings.join(""))?.[1];
  const listed = rowsOf("Misc").find(({ cells }) => cells.includes("Graph Directedness"))?.cells;
  const metric = rowsOf("Overall Metrics").find(({ cells }) => cells[0] === "Graph Type")?.cells[1];
  return directionNamed(setting ?? listed?.[listed.indexOf("Graph Directedness") + 1] ?? metric ?? "");
}

/** Reads a workbook that is given as the node table. */
export async function readXlsxNodes(bytes: Uint8Array, name: string, draft: Draft): Promise<void> {
  const sheets = await readSheets(bytes);
  if (sheets.length === 0) throw new InputError("the workbook is empty");
  const sheet = preferShown(sheets, (some) => find(some, NODE_SHEET, isNodeHeader) ?? some[0]);
  readNodeSheet(sheet ?? sheets[0], name, draft);
}

function find(sheets: Sheet[], name: RegExp, isHeader: (cells: readonly string[]) => boolean): Sheet | undefined {
  return (
    sheets.find((sheet) => name.test(sheet.name.trim())) ??
    sheets.find(({ rows }) => rows.slice(0, HEAD_ROWS).some(({ cells }) => isHeader(cells)))
  );
}

function readNodeSheet(sheet: Sheet, file: string, draft: Draft): void {
  const cursor = new Cursor(file);
  cursor.run(() => readNodeTable(sheetTable(sheet, cursor), draft));
}

function sheetTable({ name, rows }: Sheet, cursor: Cursor): Table {
  cursor.locate = (row) => `${cursor.name}: sheet ${quote(name)}, row ${row}`;
  return tableOf(rows, "xlsx", cursor);
}
