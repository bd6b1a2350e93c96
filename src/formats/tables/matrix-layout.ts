// Tells an adjacency matrix from a table of edges, and finds its ids.

import { InputError } from "../../util/errors.js";
import { ambiguity } from "../building/ambiguity.js";
import { plainName } from "../building/names.js";
import { isZero } from "../graphs/entries.js";
import { isFaulty, isSum, isTotalWord, looksNumeric, mayBeGap, roughValue, withoutPointZero } from "./cells.js";
import { countingPrefix, namesRowNumbers } from "./column-names.js";
import { namedHeader } from "./header.js";
import { HEAD_ROWS, type Row, type Table } from "./table.js";

export interface MatrixLayout {
  readonly kind: "matrix";
  /** The ids of the columns. */
  readonly ids: readonly string[];
  readonly firstLine: number;
  /** `columns` if the first row holds ids, and `both` if the first column does too. */
  readonly labels: "none" | "columns" | "both";
  /** How many columns stand before the values, if not just that of the labels. */
  readonly margin?: number;
  /** Whether a last column holds the rows' sums, and the line of a last row that holds the columns'. */
  readonly totals?: { readonly column: boolean; readonly line?: number };
}

/** How many rows of title may stand above a matrix. */
const TITLE_ROWS = 5;

/** Whether a cell of a matrix says that there is no edge. */
export function isNoEdge(cell: string | undefined): boolean {
  return cell === undefined || isZero(cell) || mayBeGap(cell) || /^false$/i.test(cell);
}

function isValue(cell: string): boolean {
  return looksNumeric(cell) || isNoEdge(cell) || /^true$/i.test(cell) || isFaulty(cell);
}

/** The layout of a table that is a matrix. One that may as well be a table of edges is refused. */
export function matrixLayout(table: Table): MatrixLayout | undefined {
  if (namedHeader(table)) return undefined;
  const layout = labelledLayout(table) ?? numberedLayout(table) ?? unlabelledLayout(table);
  if (!layout?.doubt) return layout;
  const offset = layout.labels === "both" ? 1 : 0;
  table.cursor.place = layout.firstLine;
  throw ambiguity(layout.doubt, [
    { description: "a matrix", options: { format: "matrix" } },
    { description: "an edge in each row", options: { source: `${offset + 1}`, target: `${offset + 2}` } },
  ]);
}

/** For a table that is said to be a matrix. Without labels, its vertices are numbered from 1. */
export function statedMatrixLayout(table: Table): MatrixLayout {
  const [first] = table.head;
  if (!first) throw new InputError("there are no rows");
  const labelled = namedHeader(table) ? undefined : (labelledLayout(table) ?? numberedLayout(table));
  if (labelled) return labelled;
  const start = { kind: "matrix", firstLine: first.line } as const;
  if (hasOnlyColumnLabels(table)) return { ...start, ids: first.cells, labels: "columns" };
  const isBare =
    first.cells.every(isValue) &&
    first.cells[0] !== "" &&
    table.head.every(({ cells }) => cells.length === first.cells.length);
  return isBare
    ? { ...start, ids: first.cells.map((_, i) => `${i + 1}`), labels: "none" }
    : { ...start, ids: first.cells.slice(1), labels: "both" };
}

type Found = MatrixLayout & { readonly doubt?: string };

function labelledLayout(table: Table): Found | undefined {
  for (const [index, header] of table.head.slice(0, TITLE_ROWS + 1).entries()) {
    const found = layoutUnder(header, table.head.slice(index + 1), table);
    if (found) return found;
    if (header.cells.some(looksNumeric) && header.cells.length > 1 && index > 0) break;
  }
  return undefined;
}

function layoutUnder({ cells, line }: Row, rows: readonly Row[], table: Table): Found | undefined {
  // One cell of a row may be something else: a mark on the diagonal, or a slip that deserves its own error.
  const valued = rows.every((row) => row.cells.slice(1).filter((cell) => !isValue(cell)).length <= 1);
  if (rows.length === 0 || cells.length < 2 || !valued || cells[1] === "") return undefined;
  if (cells.length === 2 && !isValue(rows[0].cells[1] ?? "")) return undefined;
  // R, and any table with spaces between its cells, has no cell in the corner.
  const cornerless = cells[0] !== "" && rows[0].cells.length === cells.length + 1;
  const names = cornerless ? cells : cells.slice(1);
  const hasCorner = !cornerless && !namesRowNumbers(cells[0]);
  const layout = (ids: readonly string[]): Found => ({ kind: "matrix", ids, firstLine: line, labels: "both" });
  const rowIds = rows.map((row) => row.cells[0]);
  const isSquare = table.complete ? table.rowsFrom(line + 1).length === names.length : names.length >= rows.length;

  // R and pandas write a table of edges with such names too, and count its rows where a matrix has ids.
  if (!hasCorner && countingPrefix(names) !== undefined && rowIds.every(looksNumeric) && names.length <= 4) {
    const hollow = rows.length <= names.length && isHollow(rows, 1);
    const isSymmetric = rows.every(
      (row, i) =>
        row.cells[i + 1] === rows[0].cells[1] && rows.every((other, j) => row.cells[j + 1] === other.cells[i + 1]),
    );
    if (!isSquare && !(hollow && rows.length > 1)) return undefined;
    if (!hollow && !isSymmetric) {
      const doubt = "this square of numbers may be a matrix, or edges with numbered rows";
      return names.length > 2 && rows.every((row) => row.cells.every(isValue))
        ? { ...layout(rowIds), doubt }
        : undefined;
    }
  }
  const ids = idsOfColumns(
    names,
    rowIds,
    isSquare && (!hasCorner || names.length > 3 || isHollow(rows, 1)),
    table,
    line,
  );
  const known = new Set(ids);
  const labelled = (): Found => withoutTotals(layout(ids), table);
  if (cells[0] === "") return known.has(rowIds[0]) || !looksNumeric(rowIds[0]) ? labelled() : undefined;
  if (ids.length < 2 || !rowIds.slice(0, 2).every((id) => known.has(id))) return undefined;
  if (!rows.every((row) => row.cells.every((cell, i) => i === 0 || isValue(cell) || !known.has(cell))))
    return undefined;
  if (!names.some(looksNumeric))
    return rows[0].cells.slice(1).some(looksNumeric) || ids.length > 2 ? labelled() : undefined;
  // `1,2,3` above rows that start with 2 and 3 is far more likely three edges.
  const inOrder = rows.length > 1 && rowIds.every((id, i) => id === ids[i] || isTotalWord(id));
  const isFull = rows.every(({ width = Infinity }) => width > ids.length) || !looksNumeric(cells[0]);
  return inOrder && isFull && (ids.length > 3 || (cornerless ? ids.length > 2 : !looksNumeric(cells[0])))
    ? labelled()
    : undefined;
}

/** Whether the diagonal, which starts after a margin, holds no edge. */
function isHollow(rows: readonly Row[], margin: number): boolean {
  return rows.every(({ cells }, i) => isNoEdge(cells[i + margin]));
}

/** The same for an id and for what R makes of it as the name of a column. */
function keyOf(name: string): string {
  return plainName(withoutPointZero(name)).replace(/^x(?=\d)/, "");
}

/** A data frame that was saved with its row numbers, and perhaps with the ids in a column after them. */
function numberedLayout(table: Table): Found | undefined {
  const [header, ...rows] = table.head;
  const isNumbered = [0, 1].some((first) => rows.every(({ cells }, i) => cells[0] === `${first + i}`));
  if (rows.length < 3 || !namesRowNumbers(header.cells[0]) || !isNumbered) return undefined;
  const margin = [1, 2].find(
    (columns) =>
      isHollow(rows, columns) && rows.every(({ cells }) => cells.length > 3 && cells.slice(columns).every(isValue)),
  );
  if (margin === undefined || header.cells.length - margin < rows.length) return undefined;
  const [names, labels] = [header.cells.slice(margin), [] as string[]];
  table.some(header.line + 1, (cells) => labels.push(cells[1]) > names.length);
  const areOwn =
    countingPrefix(names) !== undefined || names.every((name, i) => keyOf(name) === keyOf(labels[i] ?? ""));
  if (labels.length !== names.length || (margin === 2 && !areOwn)) return undefined;
  return { kind: "matrix", ids: margin === 2 ? labels : names, firstLine: header.line, labels: "columns", margin };
}

/** The rows' ids for the columns' names, where R has made `V1`, `X11` or `Old.Mill` of them. Else the names. */
function idsOfColumns(
  names: readonly string[],
  firstRowIds: readonly string[],
  mayGoByPosition: boolean,
  table: Table,
  line: number,
): readonly string[] {
  const own = new Set(names);
  const keys = new Set(names.flatMap((name) => [keyOf(name), keyOf(name.replace(/^X\./, ""))]));
  const byPosition = mayGoByPosition && countingPrefix(names) !== undefined && !firstRowIds.every((id) => own.has(id));
  const isAlike = firstRowIds.slice(0, 2).every((id) => keys.has(keyOf(id)));
  const isChanged =
    !firstRowIds.every((id) => own.has(id)) ||
    (names.length >= HEAD_ROWS - TITLE_ROWS && names.some((name) => /^X\d|\./.test(name)));
  if (!byPosition && !(isAlike && isChanged)) return names;

  const rowIds: string[] = [];
  table.some(line + 1, ([id]) => rowIds.push(id) > names.length + 1);
  const unmatched = new Map(rowIds.filter((id) => !own.has(id)).map((id) => [keyOf(id), id]));
  const rowSet = new Set(rowIds);
  const ids = names.map((name) =>
    rowSet.has(name) ? name : (unmatched.get(keyOf(name)) ?? unmatched.get(keyOf(name.replace(/^X\./, ""))) ?? name),
  );
  const isMatched = new Set(ids).size === ids.length && ids.every((id) => rowSet.has(id) || isTotalWord(id));
  if (isMatched) return ids;
  return byPosition && rowIds.length === names.length ? rowIds : names;
}

/** Leaves out a last column and a last row that are named for totals and hold them. */
function withoutTotals(layout: Found, table: Table): Found {
  const { ids, firstLine } = layout;
  const mayHaveRow = table.complete
    ? isTotalWord(table.sample.at(-1)?.cells[0])
    : table.source.lines > firstLine + ids.length;
  if (!isTotalWord(ids.at(-1)) && !mayHaveRow) return layout;
  const sums = new Float64Array(ids.length + 1);
  let column = isTotalWord(ids.at(-1));
  let line: number | undefined;
  table.some(firstLine + 1, (cells, at) => {
    const values = ids.map((_, i) => roughValue(cells[i + 1]) || 0);
    const holdsSums = values.every((value, i) => isSum(`${value}`, sums[i]) || (column && i === ids.length - 1));
    line = isTotalWord(cells[0]) && holdsSums ? at : undefined;
    if (line !== undefined) return;
    for (const [i, value] of values.entries()) sums[i] += value;
    column &&= isSum(
      `${values.at(-1)}`,
      values.slice(0, -1).reduce((sum, value) => sum + value, 0),
    );
  });
  if (!column && (line === undefined || isTotalWord(ids.at(-1)))) return layout;
  return { ...layout, ids: column ? ids.slice(0, -1) : ids, totals: { column, line } };
}

/** Whether `rows` are a square of numbers, as far as the `visible` rows of a table's head can show. */
function isSquare(rows: readonly Row[], size: number, visible: number): boolean {
  const isFull = ({ cells }: Row): boolean =>
    cells.length === size && cells.every((cell) => cell !== "" && isValue(cell));
  return rows.length === Math.min(size, visible) && rows.every(isFull);
}

/** What pandas and R write when they are told to leave out the index. */
function hasOnlyColumnLabels(table: Table): boolean {
  const [{ cells }, ...rows] = table.head;
  const isLabels = !cells.some(looksNumeric) || countingPrefix(cells) !== undefined;
  return isLabels && cells[0] !== "" && !namedHeader(table) && isSquare(rows, cells.length, HEAD_ROWS - 1);
}

/** A square of numbers would otherwise be read as a list of edges between the vertices 0 and 1. */
function unlabelledLayout(table: Table): Found | undefined {
  const { head } = table;
  const size = head[0]?.cells.length ?? 0;
  if (size < 3) return undefined;
  const rows = hasOnlyColumnLabels(table) ? head.slice(1) : head;
  if (rows === head && !isSquare(head, size, HEAD_ROWS)) return undefined;
  const hollow = isHollow(rows, 0);
  if (size < 5 && !hollow) return undefined;
  const layout = statedMatrixLayout(table);
  return rows !== head && hollow && size > 3
    ? layout
    : { ...layout, doubt: "this looks like a matrix without row labels" };
}
