import { InputError, quote } from "../../util/errors.js";
import { Direction, type Draft } from "../building/draft.js";
import { quotedList } from "../building/names.js";
import { asymmetry } from "../building/repeats.js";
import { refuseWeightName } from "../counts.js";
import { Entries } from "../graphs/entries.js";
import { CellNumbers } from "./cell-numbers.js";
import { checkFormula, isNoEdge, isTotalWord, isYes, looksNumeric, mayBeGap } from "./cells.js";
import { columnKey } from "./column-names.js";
import type { MatrixLayout } from "./layout.js";
import { checkWidth, noteTitle, type Table } from "./table.js";
import { matrixColumns, VertexCells } from "./vertex-columns.js";

/** The cell in row u and column v is the weight from u to v. A zero, a gap or "no" is no edge, and a mark is 1. */
export function readMatrix(table: Table, layout: MatrixLayout, draft: Draft): void {
  const { ids, positions, label, firstLine, header, question, measures = [] } = layout;
  refuseWeightName(draft);
  const { cursor, settings, notes } = draft;
  cursor.place = firstLine;
  draft.origin.format = table.source.format === "xlsx" ? "xlsx" : "matrix";
  for (const id of ids) checkFormula(id, "id");
  for (const id of ids) draft.declare(id);
  const entries = new Entries(draft);
  const numbers = new CellNumbers(draft.amounts, cursor);
  const vertexCells = new VertexCells(draft, numbers);
  const used = new Set([label, ...positions]);
  const others = (header?.cells ?? []).flatMap((name, index) =>
    name && !used.has(index) ? { name, index, key: columnKey(name) } : [],
  );
  const described = matrixColumns(others, layout, draft);
  const [first, last] = [positions[0], positions.at(-1) ?? 0];
  const hasRow = new Uint8Array(ids.length);
  const seen = { above: false, below: false, number: false };
  let rows = 0;
  let mark: { cell: string; line: number } | undefined;

  noteTitle(table, firstLine, notes);
  table.forEach(layout.dataLine, (cells, line) => {
    const id = label >= 0 ? (cells[label] ?? "") : (ids[rows++] ?? `${rows}`);
    const row = draft.find(id);
    if (row < 0 && isTotalWord(id)) return void notes.push(`skipped line ${line}, which holds the matrix's totals`);
    if (row < 0) throw new InputError(`the row ${quote(id)} has no column; a matrix has the same ids on both sides`);
    if (hasRow[row]++) throw new InputError(`there are two rows for ${quote(id)}; remove one`);
    checkWidth(table, cells, header?.cells.length ?? last + 1);
    if (table.spaced && cells.length <= last) {
      throw new InputError(`the row has ${cells.length - first} of ${ids.length} values; write 0 for no edge`);
    }
    if (described) vertexCells.describe(row, cells, described);
    for (let column = 0; column < positions.length; column++) {
      const cell = cells[positions[column]];
      if (cell !== "0" && (mayBeGap(cell) || (row === column && !looksNumeric(cell)))) continue;
      if (row !== column) seen[row < column ? "above" : "below"] = true;
      if (cell === "0" || isNoEdge(cell)) continue;
      if (settings.unweighted) checkFormula(cell, "weight");
      const isMark = !settings.unweighted && !looksNumeric(cell) && isYes(cell);
      if (isMark && !/^true$/i.test(cell)) mark ??= { cell, line };
      seen.number ||= !isMark && cell !== "1";
      entries.add(row, column, settings.unweighted || isMark ? undefined : numbers.read(cell, "weight"));
    }
  });
  numbers.finish();
  if (mark && seen.number) {
    throw cursor.errorAt(
      mark.line,
      `weight ${quote(mark.cell)} is not a number, as others are; correct it, or give --unweighted`,
    );
  }
  const absent = ids.filter((_, v) => !hasRow[v]);
  if (absent.length > 0 && !question) {
    throw cursor.errorAt(
      firstLine,
      `the column ${quote(absent[0])} has no row; remove it, unless the file is truncated`,
    );
  }
  if (absent.length > 0) notes.push(`there is no row for ${quotedList(absent)}, who are read as naming nobody`);
  if (others.length > 0) notes.push(`the matrix has no ties in ${quotedList(others.map(({ name }) => name))}`);
  if (measures.length > 0) {
    const remedy =
      "if the file is truncated, restore its last rows, and otherwise remove the columns to end this warning";
    draft.warn(
      `no row is named after ${quotedList(measures)}, whose values are unlike ties and are left out; ${remedy}`,
    );
  }
  addMatrix(entries, !(seen.above && seen.below));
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
