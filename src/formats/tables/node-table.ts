import { counted } from "../../instance/limits.js";
import { InputError, quote } from "../../util/errors.js";
import type { Draft } from "../building/draft.js";
import { quotedList } from "../building/names.js";
import { GAP_REMEDY, needsThresholds } from "../building/scaled-thresholds.js";
import { CellNumbers } from "./cell-numbers.js";
import { checkFormula, isSum, isTotalWord, mayBeGap, roughValue } from "./cells.js";
import { positionOf } from "./columns.js";
import { type NodeLayout, nodeLayout, vertexNamed } from "./node-layout.js";
import { checkWidth, isSameRow, noteTitle, type Table } from "./table.js";
import { VALUE_ROLES, VertexCells, valuesOf } from "./vertex-cells.js";

/** Reads a table with a row for each vertex into a draft that has its edges. */
export function readNodeTable(table: Table, draft: Draft): void {
  const { cursor } = table;
  const layout = nodeLayout(table, cursor, draft);
  const { header } = layout;
  dropProvisional(layout, draft);
  const numbers = new CellNumbers(draft.amounts, cursor);
  const vertexCells = new VertexCells(draft, numbers);
  const byLabel = labelIndex(table, layout, draft);
  const known = draft.ids.length;
  noteTitle(table, layout.firstLine, draft.notes);
  const firstLine = header ? header.line + 1 : layout.firstLine;
  const totals = totalsLine(table, firstLine, layout, draft);
  // `--where` holds for the vertices too, as far as the table has the columns that it names.
  const { selection } = draft;
  const conditions = selection.columns
    .map((name, i) => [positionOf(name, header?.cells ?? []), i])
    .filter(([column]) => column >= 0);
  table.forEach(firstLine, (cells, line) => {
    if (line === totals || conditions.some(([column, i]) => !selection.allows(i, cells[column] ?? ""))) return;
    if (header && isSameRow(cells, header.cells)) return;
    checkWidth(table, cells, layout.width);
    const id = cells[layout.id] ?? "";
    const found = byLabel?.get(id) ?? vertexNamed(id, known, draft);
    if (found < 0) checkFormula(id, "id");
    const v = found < 0 ? draft.vertex(id) : found;
    vertexCells.describe(v, cells, layout);
    if (layout.threshold >= 0 && !draft.thresholds[v] && needsThresholds(draft)) {
      throw new InputError(`vertex ${quote(id)} has no threshold; ${GAP_REMEDY}`);
    }
  });
  numbers.finish();
  if (totals) draft.notes.push(`skipped line ${totals} of the node table, which holds its totals`);
  if (byLabel) draft.notes.push("the node table's ids match no vertex, so they are matched to the labels");
  if (layout.threshold >= 0 && draft.settings.rule)
    draft.notes.push("--threshold replaces the node table's thresholds");
  if (draft.ids.length > known) {
    const added = counted(draft.ids.length - known, "isolated vertex", "isolated vertices");
    const ids = quotedList(draft.ids.slice(known));
    draft.notes.push(`the node table adds ${added} that no edge names; check for a typo: ${ids}`);
  }
}

/** An option that names a column of the table of vertices did not mean the column of that name beside the edges. */
function dropProvisional(layout: NodeLayout, draft: Draft): void {
  for (const role of VALUE_ROLES) {
    if (layout[role] < 0 || !draft.ledger.provisional.delete(role)) continue;
    const values = valuesOf(draft, role);
    if (role === "threshold" || role === "cost") values.fill(undefined);
    else values.length = 0;
  }
}

/** The last line, if no edge names it, it has a word such as "Total" or nothing for an id, and it holds sums. */
function totalsLine(table: Table, firstLine: number, { id }: NodeLayout, draft: Draft): number | undefined {
  const isLabelled = (cells: readonly string[]): boolean =>
    (mayBeGap(cells[id]) || isTotalWord(cells[id])) && draft.find(cells[id] ?? "") < 0;
  const lastCells = table.complete ? table.sample.at(-1)?.cells : table.source.lastCells?.();
  if (lastCells && !isLabelled(lastCells)) return undefined;
  const sums: number[] = [];
  let totals: number | undefined;
  table.some(firstLine, (cells, line) => {
    totals = isLabelled(cells) && cells.some((cell, column) => isSum(cell, sums[column])) ? line : undefined;
    for (const [column, cell] of cells.entries()) sums[column] = (sums[column] ?? 0) + (roughValue(cell) || 0);
  });
  return totals;
}

/** GML and Pajek number their vertices and keep the names as labels, and a table beside them has the names. */
function labelIndex(table: Table, layout: NodeLayout, draft: Draft): Map<string, number> | undefined {
  const ids = table.head.filter((row) => row.line > layout.firstLine).map(({ cells }) => cells[layout.id] ?? "");
  if (ids.some((id) => draft.find(id) >= 0) || draft.labels.includes(undefined)) return undefined;
  const index = new Map(draft.labels.map((label, v) => [label as string, v]));
  return index.size === draft.ids.length && ids.some((id) => index.has(id)) ? index : undefined;
}
