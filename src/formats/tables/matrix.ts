import { Direction, type Draft } from "../../instance/building/draft.js";
import { asymmetryMessage } from "../../instance/building/repeats.js";
import { InputError, quote } from "../../util/errors.js";
import { refuseWeightName } from "../counts.js";
import { Entries, isZero } from "../entries.js";
import { CellNumbers } from "./cell-numbers.js";
import { countingPrefix } from "./default-names.js";
import { namedHeader } from "./edge-layout.js";
import { checkWidth, HEAD_ROWS, looksNumeric, noteTitle, type Row, type Table } from "./table.js";

export interface MatrixLayout {
  /** The ids of the columns. */
  readonly ids: readonly string[];
  readonly firstLine: number;
  /** `columns` if the first row holds ids, and `both` if the first column does too. */
  readonly labels: "none" | "columns" | "both";
}

/** How many rows of title may stand above a matrix. */
const TITLE_ROWS = 5;

/** The layout of a table whose rows are labelled like its columns. */
export function matrixLayout(table: Table): MatrixLayout | undefined {
  if (namedHeader(table)) return undefined;
  for (const [index, header] of table.head.slice(0, TITLE_ROWS + 1).entries()) {
    const ids = columnIds(header, table.head.slice(index + 1));
    if (ids) return { ids, firstLine: header.line, labels: "both" };
    if (header.cells.some(looksNumeric) && header.cells.length > 1 && index > 0) break;
  }
  return undefined;
}

function columnIds({ cells }: Row, rows: readonly Row[]): readonly string[] | undefined {
  const isValue = (cell: string): boolean => cell === "" || looksNumeric(cell);
  // One cell of a row may be something else: a dash on the diagonal, or a slip that deserves its own error.
  const valued = rows.every((row) => row.cells.slice(1).filter((cell) => !isValue(cell)).length <= 1);
  if (rows.length === 0 || cells.length < 2 || !valued) return undefined;
  const rowIds = rows.map((row) => row.cells[0]);
  if (cells[0] === "") {
    // pandas writes an edge table with an empty corner too, and counts its rows there.
    return cells.includes(rowIds[0]) || !looksNumeric(rowIds[0]) ? cells.slice(1) : undefined;
  }
  // R, and any table with spaces between its cells, has no cell in the corner.
  const cornerless = rows[0].cells.length === cells.length + 1;
  const ids = cornerless ? cells : cells.slice(1);
  const known = new Set(ids);
  if (ids.length < 2 || !rowIds.slice(0, 2).every((id) => known.has(id))) return undefined;
  if (!rows.every((row) => row.cells.every((cell, i) => i === 0 || isValue(cell) || !known.has(cell))))
    return undefined;
  if (!ids.some(looksNumeric)) return rows[0].cells.slice(1).some(looksNumeric) || ids.length > 2 ? ids : undefined;
  // `1,2,3` above rows that start with 2 and 3 is far more likely three edges.
  const inOrder = rows.length > 1 && rowIds.every((id, i) => id === ids[i]);
  return inOrder && (ids.length > 3 || (cornerless ? ids.length > 2 : !looksNumeric(cells[0]))) ? ids : undefined;
}

/** For a table that is said to be a matrix. Without labels, its vertices are numbered from 1. */
export function statedMatrixLayout(table: Table): MatrixLayout {
  const [first] = table.head;
  if (!first) throw new InputError("there are no rows");
  const labelled = matrixLayout(table);
  if (labelled) return labelled;
  if (hasOnlyColumnLabels(table)) return { ids: first.cells, firstLine: first.line, labels: "columns" };
  const isBare = first.cells.every(looksNumeric) && table.head.every((row) => row.cells.length === first.cells.length);
  return isBare
    ? { ids: first.cells.map((_, i) => `${i + 1}`), firstLine: first.line, labels: "none" }
    : { ids: first.cells.slice(1), firstLine: first.line, labels: "both" };
}

/** Whether `rows` are a square of numbers, as far as the `visible` rows of a table's head can show. */
function isSquare(rows: readonly Row[], size: number, visible: number): boolean {
  const isFull = ({ cells }: Row): boolean => cells.length === size && cells.every(looksNumeric);
  return rows.length === Math.min(size, visible) && rows.every(isFull);
}

/** What pandas and R write when they are told to leave out the index. */
function hasOnlyColumnLabels(table: Table): boolean {
  const [{ cells }, ...rows] = table.head;
  const isLabels = !cells.some(looksNumeric) || countingPrefix(cells) !== undefined;
  return isLabels && cells[0] !== "" && !namedHeader(table) && isSquare(rows, cells.length, HEAD_ROWS - 1);
}

/** A square of numbers would otherwise be read as a list of edges between the vertices 0 and 1. */
export function checkNotBareMatrix(table: Table, draft: Draft): void {
  const { head } = table;
  const size = head[0]?.cells.length ?? 0;
  if (size < 3) return;
  const rows = hasOnlyColumnLabels(table) ? head.slice(1) : head;
  if (rows === head && !isSquare(head, size, HEAD_ROWS)) return;
  if (size < 5 && !rows.every(({ cells }, i) => isZero(cells[i]))) return;
  const message =
    "this looks like a matrix without row labels; give --format matrix, or else a header with source and target";
  throw draft.cursor.errorAt(head[0].line, message);
}

/** The cell in row u and column v is the weight from u to v. A zero or an empty cell is no edge. */
export function readMatrix(table: Table, { ids, firstLine, labels }: MatrixLayout, draft: Draft): void {
  refuseWeightName(draft);
  const { cursor, settings } = draft;
  cursor.place = firstLine;
  for (const id of ids) draft.declare(id);
  const entries = new Entries(draft);
  const numbers = new CellNumbers(draft.amounts, cursor);
  const offset = labels === "both" ? 1 : 0;
  const hasRow = new Uint8Array(ids.length);
  const filled = { above: false, below: false };
  let rows = 0;

  noteTitle(table, firstLine, draft.notes);
  table.forEach(labels === "none" ? firstLine : firstLine + 1, (cells) => {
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
      if (cell === "" || (row === column && !looksNumeric(cell))) continue;
      if (row !== column) filled[row < column ? "above" : "below"] = true;
      if (!isZero(cell)) entries.add(row, column, settings.unweighted ? undefined : numbers.read(cell, "weight"));
    }
  });
  numbers.finish();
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
    if (!isTriangle) throw cursor.errorAt(lone.place, asymmetryMessage(quote(ids[lone.row]), quote(ids[lone.column])));
    notes.push("half of the matrix is empty, so it is read as undirected; give --directed if it is directed");
  }
  entries.addEach(Direction.unstated);
}
