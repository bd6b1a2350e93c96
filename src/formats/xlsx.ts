import { InputError, quote } from "../util/errors.js";
import { CLEAR_LEAD, decide } from "./building/contest.js";
import { Cursor } from "./building/cursor.js";
import type { Direction, Draft } from "./building/draft.js";
import { quotedList } from "./building/names.js";
import { contentOf, describesVertices, PLAIN_TIES } from "./contents.js";
import { readGraphTable } from "./edge-list.js";
import { isEdgeHeader } from "./tables/column-names.js";
import { directionNamed } from "./tables/direction.js";
import { namedHeader } from "./tables/header.js";
import { isNodeHeader } from "./tables/node-layout.js";
import { readNodeTable } from "./tables/node-table.js";
import type { StatedShape } from "./tables/shape.js";
import { HEAD_ROWS, type Table, tableOf } from "./tables/table.js";
import { readSheets, type Sheet } from "./workbook.js";

const EDGE_SHEET = /^(edge|link|arc|tie|connection|relation(ship)?)s?\b|^edge_?list|matrix/i;
const NODE_SHEET = /^(nodes?|vertex|vertices|thresholds?|elements)\b|^node_?list/i;

/** A sheet's name counts for more than anything in it, and a header with `source` and `target` for more than values. */
const POINTS = { name: 10, header: 3 };

/** Reads the sheet of edges, and the sheet of nodes if there is one. Sheets are known by name, or else by content. */
export async function readXlsx(
  bytes: Uint8Array,
  draft: Draft,
  chosen: { sheet?: string; shape?: StatedShape },
): Promise<void> {
  const sheets = await readSheets(bytes);
  // If no sheet holds ties, reading the first says what it holds.
  const edges =
    chosen.sheet === undefined
      ? (preferShown(sheets, (some) => edgeSheet(some, draft)) ?? preferShown(sheets, ([first]) => first))
      : sheets.find(({ name }) => name === chosen.sheet);
  if (!edges) {
    const names = quotedList(sheets.map(({ name }) => name));
    const absent = `--member ${quote(chosen.sheet ?? "")} names no sheet with content; there is ${names}`;
    throw new InputError(sheets.length === 0 ? "the workbook is empty" : absent);
  }
  const others = sheets.filter((sheet) => sheet !== edges);
  const usable = others.filter(({ hidden }) => !hidden || edges.hidden || !draft.settings.rule);
  draft.direction = nodeXlDirection(others) ?? draft.direction;
  readGraphTable(sheetTable(edges, draft.cursor), draft, chosen.shape);
  draft.origin.member = edges.name;

  const isAboutVertices = (sheet: Sheet): boolean => describesVertices(sheetTable(sheet, new Cursor("")), draft);
  const nodes = preferShown(
    usable,
    (some) =>
      find(some, NODE_SHEET, (cells) => isNodeHeader(cells) && !isEdgeHeader(cells)) ?? some.find(isAboutVertices),
  );
  for (const sheet of [edges, nodes]) if (sheet?.hidden) draft.notes.push(`read the hidden sheet ${quote(sheet.name)}`);
  const ignored = others.filter((sheet) => sheet !== nodes).map(({ name }) => name);
  if (ignored.length > 0)
    draft.notes.push(`read the edges of sheet ${quote(edges.name)}, and ignored ${quotedList(ignored)}`);
  if (nodes) readNodeSheet(nodes, draft.cursor.name, draft);
}

/** A hidden sheet is often an old copy, so it is chosen only where no visible sheet will do. */
function preferShown(sheets: Sheet[], choose: (sheets: Sheet[]) => Sheet | undefined): Sheet | undefined {
  return choose(sheets.filter(({ hidden }) => !hidden)) ?? choose(sheets);
}

/** The sheets compete. Among those that are equally plausible, the releases read the first. */
function edgeSheet(sheets: Sheet[], draft: Draft): Sheet | undefined {
  const candidates = sheets.flatMap((sheet) => {
    const [name, table] = [sheet.name.trim(), sheetTable(sheet, new Cursor(""))];
    const { isPeople, ties } = contentOf(table);
    const isNamed = EDGE_SHEET.test(name);
    if (!isNamed && (isPeople || ties < (NODE_SHEET.test(name) ? PLAIN_TIES : -CLEAR_LEAD))) return [];
    const score = isNamed ? POINTS.name : NODE_SHEET.test(name) ? 0 : ties + (namedHeader(table) ? POINTS.header : 0);
    return { sheet, score, description: `sheet ${quote(sheet.name)}`, options: { member: sheet.name } };
  });
  const best = Math.max(...candidates.map(({ score }) => score));
  const first = candidates.find(({ score }) => score > best - CLEAR_LEAD);
  const readings = candidates.map((candidate) => ({ ...candidate, released: candidate === first }));
  return first && decide(readings, "several sheets may hold the network", draft).sheet;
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
