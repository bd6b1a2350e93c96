import { InputError, quote } from "../../util/errors.js";
import { Direction, type Draft } from "../building/draft.js";
import { asymmetry } from "../building/repeats.js";
import { refuseWeightName } from "../counts.js";
import { Entries } from "../graphs/entries.js";
import { CellNumbers } from "./cell-numbers.js";
import { checkFormula, looksNumeric, mayBeGap } from "./cells.js";
import { isNoEdge, type MatrixLayout } from "./matrix-layout.js";
import { checkWidth, noteTitle, type Table } from "./table.js";

/** The cell in row u and column v is the weight from u to v. A zero, a gap or FALSE is no edge. */
export function readMatrix(table: Table, { ids, firstLine, labels, margin, totals }: MatrixLayout, draft: Draft): void {
  refuseWeightName(draft);
  const { cursor, settings } = draft;
  cursor.place = firstLine;
  draft.origin.format = table.source.format === "xlsx" ? "xlsx" : "matrix";
  for (const id of ids) checkFormula(id, "id");
  for (const id of ids) draft.declare(id);
  const entries = new Entries(draft);
  const numbers = new CellNumbers(draft.amounts, cursor);
  const offset = margin ?? (labels === "both" ? 1 : 0);
  const hasRow = new Uint8Array(ids.length);
  const filled = { above: false, below: false };
  let rows = 0;

  noteTitle(table, firstLine, draft.notes);
  table.forEach(labels === "none" ? firstLine : firstLine + 1, (all, line) => {
    if (line === totals?.line) return;
    const cells = totals?.column ? all.slice(0, ids.length + offset) : all;
    const id = labels === "both" ? cells[0] : (ids[rows++] ?? `${rows}`);
    const row = draft.find(id);
    if (row < 0) throw new InputError(`the row ${quote(id)} has no column; a matrix has the same ids on both sides`);
    if (hasRow[row]++) throw new InputError(`there are two rows for ${quote(id)}; remove one`);
    checkWidth(table, cells, ids.length + offset);
    if (table.spaced && cells.length < ids.length + offset) {
      throw new InputError(`the row has ${cells.length - offset} of ${ids.length} values; write 0 for no edge`);
    }
    for (let column = 0; column + offset < cells.length; column++) {
      const cell = cells[column + offset];
      if (cell !== "0" && (mayBeGap(cell) || (row === column && !looksNumeric(cell)))) continue;
      if (row !== column) filled[row < column ? "above" : "below"] = true;
      if (isNoEdge(cell)) continue;
      if (settings.unweighted) checkFormula(cell, "weight");
      entries.add(row, column, settings.unweighted || /^true$/i.test(cell) ? undefined : numbers.read(cell, "weight"));
    }
  });
  numbers.finish();
  if (totals) draft.notes.push("skipped the totals at the edge of the matrix");
  const missing = hasRow.indexOf(0);
  if (missing >= 0)
    throw cursor.errorAt(firstLine, `the column ${quote(ids[missing])} has no row; is the file truncated?`);
  addMatrix(entries, !(filled.above && filled.below));
}

function addMatrix(entries: Entries, isTriangle: boolean): void {
  const { settings, ids, cursor, notes } = entries.draft;
  const lone = entries.asymmetry();
  if (!lone) {
    entries.addAsEdges();
    return;
  }
  if (settings.directed === undefined && settings.parallel === undefined) {
    cursor.place = lone.place;
    if (!isTriangle) throw asymmetry(ids[lone.row], ids[lone.column]);
    notes.push("half of the matrix is empty, so it is read as undirected; give --directed if it is directed");
  }
  entries.addEach(Direction.unstated);
}
