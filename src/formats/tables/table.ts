import type { Cursor } from "../../instance/building/cursor.js";
import { plainName } from "../../instance/building/names.js";
import { InputError, quote } from "../../util/errors.js";

export interface Row {
  /** Without the empty cells at the end, so never none. */
  readonly cells: readonly string[];
  readonly line: number;
}

/** How many rows are enough to tell a table's layout. */
export const HEAD_ROWS = 40;

/** Rows of text, from a delimited file, a file with spaces between its words, or a sheet. Empty rows are left out. */
export interface Table {
  /** The first rows. */
  readonly head: readonly Row[];
  /** The comments above the first row, without their `#` or `%`. */
  readonly comments: readonly Comment[];
  /** Whether spaces separate the cells. Then no cell is empty, and a name with a space in it shifts the columns. */
  readonly spaced: boolean;
  /** Visits the rows from a line on, and keeps the cursor on each. */
  forEach(fromLine: number, visit: (cells: readonly string[]) => void): void;
}

export interface Comment extends Row {
  readonly text: string;
}

export function withoutEmptyEnd(cells: string[]): string[] {
  while (cells.length > 0 && cells[cells.length - 1] === "") cells.pop();
  return cells;
}

/** Whether a cell is written like a number, in any convention. */
export function looksNumeric(cell: string | undefined): boolean {
  return cell !== undefined && /^[+-]?[.,]?\d[\d.,/ \u00a0\u202f]*(?:[eE][+-]?\d+)?$/.test(cell);
}

/** The column that fits best, or -1. Two that fit equally well are an error, since either could be meant. */
export function bestColumn(header: Row, rank: (name: string) => number, cursor: Cursor): number {
  const ranks = header.cells.map(rank);
  const best = ranks.reduce((least, value) => Math.min(least, value), Infinity);
  if (best === Infinity) return -1;
  const column = ranks.indexOf(best);
  if (ranks.lastIndexOf(best) === column) return column;
  throw cursor.errorAt(header.line, `two columns are named ${quote(header.cells[column])}; rename or remove one`);
}

export function columnNamed(header: Row, name: string): number {
  return header.cells.findIndex((cell) => plainName(cell) === name);
}

export function isSameRow(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((cell, column) => cell === b[column]);
}

/** A cell too many means that the columns have shifted, and the values would be read from the wrong ones. */
export function checkWidth(table: Table, cells: readonly string[], width: number): void {
  if (cells.length <= width) return;
  const cause = table.spaced ? "a name that holds a space" : "a name or a number that holds the delimiter";
  throw new InputError(
    `the row has ${cells.length} cells, and the table ${width} columns, so ${quote(cells[width])} is left over; ` +
      `name every column in the header, and put ${cause} in double quotes`,
  );
}

/** Says so if rows above the table's first one are left out. */
export function noteTitle(table: Table, firstLine: number, notes: string[]): void {
  const above = table.head.filter((row) => row.line < firstLine);
  if (above.length === 0) return;
  const rows = above.length === 1 ? "1 row" : `${above.length} rows`;
  notes.push(`skipped ${rows} above the table as a title: ${quote(above[0].cells.join(" ").trim())}`);
}
