import { InputError, quote } from "../../util/errors.js";
import { type Cursor, NOWHERE } from "../building/cursor.js";

export interface Row {
  /** At least one cell, and no empty cell at the end. */
  readonly cells: readonly string[];
  readonly line: number;
  /** The number of cells with the empty ones, where the file tells it. */
  readonly width?: number;
}

export interface Comment extends Row {
  readonly text: string;
}

/** Takes a row of a scan, and returns true to stop the scan. */
export type Visit = (cells: readonly string[], line: number, width: number) => unknown;

/** Rows of text, from a delimited file, a file with spaces between its words, a sheet or a list of records. */
export interface RowSource {
  readonly format: "csv" | "tsv" | "edgelist" | "xlsx" | "json";
  /** The number of the last line. */
  readonly lines: number;
  /** The comments above the first row, without their `#` or `%`. */
  readonly comments?: readonly Comment[];
  /** Visits the rows that are not empty, and keeps the cursor on each. */
  scan(visit: Visit): void;
  /** The cells of the last row, where they can be told without a scan. */
  lastCells?(): readonly string[] | undefined;
  /** Adds notes on the lines from `fromLine` on that the last scan took for comments, or for data. */
  note?(fromLine: number): void;
  /** Whether the file has this cell in double quotes, and whether it has it without. */
  quoting?(cell: string): { quoted: boolean; bare: boolean };
}

/** How many rows are searched for a header. */
export const HEAD_ROWS = 40;
/** How much of a table shows what its columns hold. */
const SAMPLE = { rows: 1000, cells: 50_000 };

/** The rows of a source from one line up to another. */
export class Table {
  readonly head: readonly Row[];
  /** The head and the rows that follow it, as far as they are needed to tell the table's shape. */
  readonly sample: readonly Row[];
  /** Whether the sample is the whole table. */
  readonly complete: boolean;
  readonly comments: readonly Comment[];
  /** Whether spaces separate the cells. Then no cell is empty, and a name with a space in it shifts the columns. */
  readonly spaced: boolean;

  constructor(
    readonly source: RowSource,
    readonly cursor: Cursor,
    readonly start = 1,
    readonly end = Infinity,
  ) {
    const sample: Row[] = [];
    let size = 0;
    this.complete = !this.some(start, (cells, line, width) => {
      if (sample.length === SAMPLE.rows || (sample.length >= HEAD_ROWS && size > SAMPLE.cells)) return true;
      // A copy, or V8 would learn that the scanner's arrays live long, and put those of every row in its old space.
      sample.push({ cells: cells.slice(), line, width });
      size += cells.length;
      return false;
    });
    this.sample = sample;
    this.head = sample.slice(0, HEAD_ROWS);
    this.comments = start === 1 ? (source.comments ?? []) : [];
    this.spaced = source.format === "edgelist";
  }

  /** Whether a row from a line on passes a test. It may go through the whole table. */
  some(fromLine: number, test: Visit): boolean {
    const [from, end] = [Math.max(fromLine, this.start), this.end];
    let found = false;
    this.source.scan((cells, line, width) => {
      if (line < from || line >= end) return line >= end;
      found = test(cells, line, width) === true;
      return found;
    });
    this.cursor.place = NOWHERE;
    return found;
  }

  /** Reads the rows from a line on, with the cursor on each. */
  forEach(fromLine: number, visit: (...row: Parameters<Visit>) => void): void {
    this.some(fromLine, visit);
    this.source.note?.(fromLine);
  }

  /** The sample's rows from a line on. */
  rowsFrom(line: number): Row[] {
    return this.sample.filter((row) => row.line >= line);
  }

  part(start: number, end = this.end): Table {
    return new Table(this.source, this.cursor, start, end);
  }
}

/** A table of rows that are in memory. */
export function tableOf(rows: readonly Row[], format: RowSource["format"], cursor: Cursor): Table {
  const scan = (visit: Visit): void => {
    for (const { cells, line } of rows) {
      cursor.place = line;
      if (visit(cells, line, Infinity)) return;
    }
  };
  return new Table({ format, lines: rows.at(-1)?.line ?? 0, scan, lastCells: () => rows.at(-1)?.cells }, cursor);
}

export function withoutEmptyEnd(cells: string[]): string[] {
  while (cells.length > 0 && cells[cells.length - 1] === "") cells.pop();
  return cells;
}

/** The column that fits best, or -1. Two that fit equally well are an error, since either could be meant. */
export function bestColumn(header: Row, rank: (name: string, column: number) => number, cursor: Cursor): number {
  const ranks = header.cells.map(rank);
  const best = ranks.reduce((least, value) => Math.min(least, value), Infinity);
  if (best === Infinity) return -1;
  const column = ranks.indexOf(best);
  if (ranks.lastIndexOf(best) === column) return column;
  throw cursor.errorAt(header.line, `two columns are named ${quote(header.cells[column])}; rename or remove one`);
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

/** Says so if rows above the table's first line are left out. */
export function noteTitle(table: Table, firstLine: number, notes: string[]): void {
  const above = table.head.filter((row) => row.line < firstLine);
  if (above.length === 0) return;
  const rows = above.length === 1 ? "1 row" : `${above.length} rows`;
  notes.push(`skipped ${rows} above the table as a title: ${quote(above[0].cells.join(" ").trim())}`);
}
