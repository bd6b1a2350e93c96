// What the values in a table's sample say about its columns.
import { checkLimit, LIMITS } from "../../instance/limits.js";
import { quote } from "../../util/errors.js";
import { isFaulty, isTotalWord, looksLikeDate, looksNumeric, mayBeGap, wholeNumber } from "./cells.js";
import { columnKey } from "./column-names.js";
import type { Row } from "./table.js";

export interface Column {
  readonly index: number;
  /** Empty without a header. */
  readonly name: string;
  readonly key: string;
  /** The column as an option names it: by its name where that is simple and its own, and else by its number. */
  readonly choice: string;
  /** A cell for each row, with `12` for `12.0`. A gap is an empty cell. */
  readonly cells: readonly string[];
  /** The cells that are not gaps. */
  readonly values: readonly string[];
  readonly ids: ReadonlySet<string>;
  readonly kind: "empty" | "whole" | "number" | "date" | "text";
  /** Whether no value repeats. */
  readonly distinct: boolean;
  /** Whether the values count the rows, from 0 or 1. */
  readonly counts: boolean;
  /** The largest value of a column of whole numbers, and NaN for any other. */
  readonly largest: number;
}

/** The row of a hub in an adjacency list may be very long, and its end tells nothing new. */
const UNNAMED_COLUMNS = 500;

/** `last` is the last row of a longer table, since a sample of a sorted list has only its smallest ids. */
export function columnsOf(sample: readonly Row[], header?: Row, last: readonly string[] = []): Column[] {
  const rows = sample.length > 1 && isTotalWord(sample.at(-1)?.cells.find(Boolean)) ? sample.slice(0, -1) : sample;
  const width = header?.cells.length ?? rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  if (header) checkLimit(width, LIMITS.columns, "columns");
  const keys = header?.cells.map(columnKey) ?? [];
  const uses = new Map<string, number>();
  for (const key of keys) uses.set(key, (uses.get(key) ?? 0) + 1);
  return Array.from({ length: header ? width : Math.min(width, UNNAMED_COLUMNS) }, (_, index) => {
    const [name, key] = [header?.cells[index] ?? "", keys[index] ?? ""];
    const choice = uses.get(key) === 1 && /^[A-Za-z_][\w.]{0,30}$/.test(name) ? name : `${index + 1}`;
    const cells = rows.map((row) => (mayBeGap(row.cells[index]) ? "" : wholeNumber(row.cells[index])));
    const values = cells.filter(Boolean);
    const ids = new Set(values);
    const counts = cells.length > 1 && [0, 1].some((first) => cells.every((cell, i) => cell === `${first + i}`));
    const distinct = ids.size === values.length;
    const kind = kindOf([...ids]);
    const largest = kind === "whole" ? Math.max(Number(last[index]) || 0, ...Array.from(ids, Number)) : Number.NaN;
    return { index, name, key, choice, cells, values, ids, kind, distinct, counts, largest };
  });
}

function kindOf(values: readonly string[]): Column["kind"] {
  if (values.length === 0) return "empty";
  if (values.every((value) => /^-?\d+$/.test(value))) return "whole";
  if (values.every(looksLikeDate)) return "date";
  return values.every((value) => looksNumeric(value) || isFaulty(value)) ? "number" : "text";
}

export function isNumeric(column: Column | undefined): boolean {
  return column?.kind === "whole" || column?.kind === "number";
}

/** The columns that have none of some roles. */
export function without(columns: readonly Column[], ...roles: (readonly Column[])[]): Column[] {
  const taken = new Set(roles.flat());
  return columns.filter((column) => !taken.has(column));
}

/** How many of a column's different values are in some other columns too. */
export function overlap(column: Column, others: readonly Column[]): number {
  return [...column.ids].filter((id) => others.some(({ ids }) => ids.has(id))).length;
}

/** How many rows would be loops if these columns were the ends. */
export function loops(a: Column, b: Column): number {
  return a.cells.filter((cell, row) => cell !== "" && cell === b.cells[row]).length;
}

/** Whether a column and the next but one mostly agree, as the layers do in `node layer node layer`. */
export function holdsLayers(column: Column, columns: readonly Column[]): boolean {
  const other = columns[column.index + 2];
  return other !== undefined && 2 * loops(column, other) > other.cells.length;
}

/** Whether a column holds numbers that never fall, as times do in a log. */
export function rises(column: Column): boolean {
  return isNumeric(column) && column.values.every((value, i, all) => i === 0 || Number(value) >= Number(all[i - 1]));
}

/** Whether the numbers could be Unix times, in seconds or a finer unit. Round billions are amounts. */
export function holdsEpochs({ values }: Column): boolean {
  const isEpoch = (value: string): boolean => /^(?:[6-9]\d{8}|1\d{9}(?:\d{3}){0,3})(?:\.\d+)?$/.test(value);
  return values.length > 0 && values.every(isEpoch) && !values.every((value) => /^\d\d0+$/.test(value));
}

/** Whether the numbers could be years, or days such as 20240131. */
export function holdsYears({ values }: Column): boolean {
  const isYear = (value: string): boolean => /^(?:19|20)\d\d(?:(?:0[1-9]|1[0-2])[0-3]\d)?$/.test(value);
  return values.length > 1 && values.every(isYear) && !values.every((value) => value.endsWith("00"));
}

/** A column as a message names it. */
export function titleOf({ name, index }: Column): string {
  return name === "" ? `column ${index + 1}` : quote(name);
}

/** The position of a name among a header's cells, whatever its case and punctuation, or -1. */
export function positionOf(name: string, cells: readonly string[]): number {
  const key = columnKey(name);
  return cells.includes(name) || key === "" ? cells.indexOf(name) : cells.findIndex((cell) => columnKey(cell) === key);
}
