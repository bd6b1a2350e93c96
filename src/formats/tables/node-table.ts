import { type Cursor, NOWHERE } from "../../instance/building/cursor.js";
import type { Draft } from "../../instance/building/draft.js";
import { NAMES, quotedList, rankAmong } from "../../instance/building/names.js";
import { needsThresholds, THRESHOLD_REMEDY } from "../../instance/building/settle.js";
import { counted } from "../../instance/limits.js";
import { InputError, quote } from "../../util/errors.js";
import { CellNumbers } from "./cell-numbers.js";
import { withoutTitle, withRowNames } from "./edge-layout.js";
import { bestColumn, checkWidth, isSameRow, looksNumeric, noteTitle, type Row, type Table } from "./table.js";
import { VertexCells, type VertexColumns } from "./vertex-columns.js";

const ID_NAMES = ["id", "node", "nodeid", "vertex", "vertexid", "key", "nodes", "name", "nodename", "label"];
const VALUE_NAMES = [...NAMES.threshold, ...NAMES.cost, ...NAMES.offers];

interface NodeLayout extends VertexColumns {
  readonly header?: Row;
  readonly firstLine: number;
  readonly id: number;
  readonly width: number;
}

function names(cells: readonly string[], known: readonly string[]): number {
  return cells.filter((cell) => rankAmong(cell, known) < Infinity).length;
}

export function isNodeHeader(cells: readonly string[]): boolean {
  return cells.length > 1 && names(cells, [...ID_NAMES, ...VALUE_NAMES]) > 1 && !cells.some(looksNumeric);
}

/** Reads a table of `id`, `threshold`, `cost` and `label` into a draft that has its edges. */
export function readNodeTable(table: Table, cursor: Cursor, draft: Draft): void {
  const layout = nodeLayout(table, cursor, draft);
  const { header } = layout;
  const numbers = new CellNumbers(draft.amounts, cursor);
  const vertexCells = new VertexCells(draft, numbers);
  const byLabel = labelIndex(table, layout, draft);
  const known = draft.ids.length;
  noteTitle(table, layout.firstLine, draft.notes);
  table.forEach(header ? header.line + 1 : layout.firstLine, (cells) => {
    if (header && isSameRow(cells, header.cells)) return;
    checkWidth(table, cells, layout.width);
    const id = cells[layout.id] ?? "";
    const v = byLabel?.get(id) ?? draft.vertex(id);
    vertexCells.describe(v, cells, layout);
    if (layout.threshold >= 0 && !draft.thresholds[v] && needsThresholds(draft)) {
      throw new InputError(`vertex ${quote(id)} has no threshold; ${THRESHOLD_REMEDY}`);
    }
  });
  numbers.finish();
  cursor.place = NOWHERE;
  if (byLabel) draft.notes.push("the node table's ids match no vertex, so they are matched to the labels");
  if (layout.threshold >= 0 && draft.settings.rule)
    draft.notes.push("--threshold replaces the node table's thresholds");
  if (draft.ids.length > known) {
    const added = counted(draft.ids.length - known, "isolated vertex", "isolated vertices");
    const ids = quotedList(draft.ids.slice(known));
    draft.notes.push(`the node table adds ${added} that no edge names; check for a typo: ${ids}`);
  }
}

function nodeLayout(table: Table, cursor: Cursor, draft: Draft): NodeLayout {
  const { head } = table;
  if (head.length === 0) throw new InputError("the node table is empty");
  const rows = head.every(({ cells }) => cells.length === 1) ? head : withoutTitle(head);
  const [first = head[0]] = rows;
  const isNames = (row: Row): boolean =>
    !row.cells.some(looksNumeric) &&
    (names(row.cells, VALUE_NAMES) > 0 || (names(row.cells, ID_NAMES) > 0 && draft.find(row.cells[0]) < 0));
  const given =
    head.find(({ cells }) => isNodeHeader(cells)) ??
    (isNames(first) ? first : undefined) ??
    table.comments.findLast(({ cells }) => cells.length === first.cells.length && isNodeHeader(cells));
  if (!given) {
    if (first.cells.length > 1 && !looksNumeric(first.cells[1]) && draft.find(first.cells[0]) < 0) {
      throw cursor.errorAt(first.line, `the columns ${quotedList(first.cells)} must be named id and threshold`);
    }
    const width = Math.min(4, Math.max(2, first.cells.length));
    if (width > 2) draft.notes.push("the node table has no header, so its columns are id, threshold, cost and label");
    const threshold = first.cells.length > 1 ? 1 : -1;
    return { firstLine: first.line, id: 0, threshold, cost: 2, label: 3, offers: -1, width };
  }

  const below = head.filter((row) => row.line > given.line);
  const header = withRowNames(table, given, below);
  const column = (known: readonly string[]): number => bestColumn(header, (name) => rankAmong(name, known), cursor);
  const [threshold, cost] = [column(NAMES.threshold), column(NAMES.cost)];
  const id = Math.max(0, column(ID_NAMES));
  if (id === threshold || id === cost) throw cursor.errorAt(header.line, "the node table needs a column named id");
  if (threshold < 0 && needsThresholds(draft) && draft.thresholds.includes(undefined)) {
    const message = `there is no column named threshold, only ${quotedList(header.cells)}; ${THRESHOLD_REMEDY}`;
    throw cursor.errorAt(header.line, message);
  }
  const label = column(NAMES.label) === id ? -1 : column(NAMES.label);
  return {
    header,
    firstLine: header.line,
    id,
    threshold,
    cost,
    label,
    offers: column(NAMES.offers),
    width: header.cells.length,
  };
}

/** GML and Pajek number their vertices and keep the names as labels, and a table beside them has the names. */
function labelIndex(table: Table, layout: NodeLayout, draft: Draft): Map<string, number> | undefined {
  const ids = table.head.filter((row) => row.line > layout.firstLine).map(({ cells }) => cells[layout.id] ?? "");
  if (ids.some((id) => draft.find(id) >= 0) || draft.labels.includes(undefined)) return undefined;
  const index = new Map(draft.labels.map((label, v) => [label as string, v]));
  return index.size === draft.ids.length && ids.some((id) => index.has(id)) ? index : undefined;
}
