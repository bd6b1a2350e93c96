import { Cursor } from "../instance/building/cursor.js";
import type { Draft } from "../instance/building/draft.js";
import { quotedList } from "../instance/building/names.js";
import { InputError, quote } from "../util/errors.js";
import { readGraphTable } from "./edge-list.js";
import { isEdgeHeader } from "./tables/edge-layout.js";
import { isNodeHeader, readNodeTable } from "./tables/node-table.js";
import { HEAD_ROWS, type Table } from "./tables/table.js";
import { readSheets, type Sheet } from "./workbook.js";

const EDGE_SHEET = /^(edge|link|arc|tie)s?\b|^edge_?list|matrix/i;
const NODE_SHEET = /^(nodes?|vertex|vertices|thresholds?)\b|^node_?list/i;

/** Reads the sheet of edges, and the sheet of nodes if there is one. Sheets are known by name, or else by header. */
export async function readXlsx(bytes: Uint8Array, draft: Draft): Promise<void> {
  const sheets = await readSheets(bytes);
  const edges =
    find(sheets, EDGE_SHEET, isEdgeHeader) ?? sheets.find((sheet) => !find([sheet], NODE_SHEET, isNodeHeader));
  if (!edges) throw new InputError("the workbook has no sheet of edges; give one the columns source and target");
  const others = sheets.filter((sheet) => sheet !== edges);
  const nodes = find(others, NODE_SHEET, (cells) => isNodeHeader(cells) && !isEdgeHeader(cells));
  const ignored = others.filter((sheet) => sheet !== nodes).map(({ name }) => name);
  if (ignored.length > 0)
    draft.notes.push(`read the edges of sheet ${quote(edges.name)}, and ignored ${quotedList(ignored)}`);

  readGraphTable(sheetTable(edges, draft.cursor), draft);
  if (nodes) readNodeSheet(nodes, draft.cursor.name, draft);
}

/** Reads a workbook that is given as the node table. */
export async function readXlsxNodes(bytes: Uint8Array, name: string, draft: Draft): Promise<void> {
  const sheets = await readSheets(bytes);
  if (sheets.length === 0) throw new InputError("the workbook is empty");
  readNodeSheet(find(sheets, NODE_SHEET, isNodeHeader) ?? sheets[0], name, draft);
}

function find(sheets: Sheet[], name: RegExp, isHeader: (cells: readonly string[]) => boolean): Sheet | undefined {
  return (
    sheets.find((sheet) => name.test(sheet.name.trim())) ??
    sheets.find(({ rows }) => rows.slice(0, HEAD_ROWS).some(({ cells }) => isHeader(cells)))
  );
}

function readNodeSheet(sheet: Sheet, file: string, draft: Draft): void {
  const cursor = new Cursor(file);
  cursor.run(() => readNodeTable(sheetTable(sheet, cursor), cursor, draft));
}

function sheetTable({ name, rows }: Sheet, cursor: Cursor): Table {
  cursor.locate = (row) => `${cursor.name}: sheet ${quote(name)}, row ${row}`;
  return {
    head: rows.slice(0, HEAD_ROWS),
    comments: [],
    spaced: false,
    forEach(fromLine, visit): void {
      for (const { cells, line } of rows) {
        cursor.place = line;
        if (line >= fromLine) visit(cells);
      }
    },
  };
}
