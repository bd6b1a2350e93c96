import type { Draft } from "../../instance/building/draft.js";
import {
  NAMES,
  plainName,
  rankAmong,
  unknownWeight,
  unusedNumbersNote,
  weightRank,
} from "../../instance/building/names.js";
import { InputError, quote } from "../../util/errors.js";
import { isDefaultHeader } from "./default-names.js";
import { bestColumn, columnNamed, looksNumeric, type Row, type Table } from "./table.js";

/** Where an edge table keeps what. A column that it lacks is -1. */
export interface EdgeLayout {
  readonly header?: Row;
  /** The first line that is not a title. */
  readonly firstLine: number;
  readonly source: number;
  readonly target: number;
  readonly weight: number;
  /** Gephi's `Type`. */
  readonly type: number;
  /** A column of `true` and `false`. */
  readonly directed: number;
}

const NOUN = "(?:node|vertex|user)?(?:id|name|key)?";
const ends = (words: string): RegExp => new RegExp(`^${NOUN}(?:${words})${NOUN}$`);

/** Plain names of the two ends, the most telling first. */
const END_NAMES: [source: RegExp, target: RegExp][] = [
  [/^source$/, /^target$/],
  [ends("source|src|from"), ends("target|tgt|trg|dst|dest|destination|to")],
  [ends("origin|sender|tail|ego|parent"), ends("target|dest|destination|receiver|recipient|head|alter|child|to")],
  [/^(node|vertex|id|name)_?[1a]$/, /^(node|vertex|id|name)_?[2b]$/],
  [/^start(node|vertex|id)+$/, /^end(node|vertex|id)+$/],
];

/** Names that are as likely to be ids. They make a header only where the rest of the table agrees. */
const WEAK_END_NAMES = 3;

function namedEnds(cells: readonly string[], strongOnly: boolean): [number, number] | undefined {
  const names = cells.map(plainName);
  for (const patterns of END_NAMES.slice(0, strongOnly ? WEAK_END_NAMES : undefined)) {
    const [source, target] = patterns.map((pattern) => names.findIndex((name) => pattern.test(name)));
    if (source >= 0 && target >= 0) return [source, target];
  }
  return undefined;
}

export function isEdgeHeader(cells: readonly string[]): boolean {
  return namedEnds(cells, true) !== undefined && !looksNumeric(cells[2]);
}

/** The row that names the source and the target. In a row above it, those names would be ids. */
export function namedHeader({ head }: Table): Row | undefined {
  const index = head.findIndex(({ cells }) => isEdgeHeader(cells));
  if (index < 0) return undefined;
  const names = head[index].cells.filter((cell) => cell !== "");
  const namesAreIds = head.slice(0, index).some(({ cells }) => cells.length <= 3 && names.includes(cells[0]));
  return namesAreIds ? undefined : head[index];
}

export function edgeLayout(table: Table, draft: Draft): EdgeLayout {
  const named = namedHeader(table);
  if (named) return withHeader(table, named, draft);
  const rows = withoutTitle(table.head);
  if (rows.length === 0) throw new InputError("no row has two cells, a source and a target; check the format");
  if (isDefaultHeader(rows)) return withDefaultHeader(table, rows, draft);
  const header = isUnknownHeader(rows) ? rows[0] : commentedHeader(table, rows[0]);
  return header ? withHeader(table, header, draft) : withoutHeader(rows, draft);
}

/** Leaves out first rows that cannot be edges or column names. */
export function withoutTitle(rows: readonly Row[]): readonly Row[] {
  const filled = ({ cells }: Row): number => cells.filter((cell) => cell !== "").length;
  const isNumbered = ({ cells }: Row): boolean => looksNumeric(cells[0]) && looksNumeric(cells[1]);
  const firstNumbered = rows.findIndex(isNumbered);
  const numbered = firstNumbered >= 0 && rows.slice(firstNumbered).every(isNumbered);
  const isWords = (row: Row, index: number): boolean =>
    numbered && index < firstNumbered && row.cells.length > rows[firstNumbered].cells.length + 1;
  const first = rows.findIndex((row, index) => filled(row) > 1 && !isWords(row, index));
  return first < 0 ? [] : rows.slice(first);
}

/** A first row of words above a column of numbers, or of usual names that no other row has as an id. */
function isUnknownHeader([first, ...rest]: readonly Row[]): boolean {
  const { cells } = first;
  if (cells.some(looksNumeric)) return false;
  if (cells.slice(2).some((cell) => rankAmong(cell, NAMES.weight) < Infinity)) return true;
  const recurs = rest.some((row) => row.cells.slice(0, 2).some((id) => id === cells[0] || id === cells[1]));
  if (recurs || rest.length === 0) return false;
  const numeric = (column: number): boolean => rest.every((row) => looksNumeric(row.cells[column]));
  // "a,b,n/a" is an edge with a bad weight, and "x,1" may be one too: only words above both ends or a plain word count.
  const wordAboveNumbers = cells.some(
    (cell, column) => column >= 2 && numeric(column) && /^\p{L}[\p{L}\d _.()-]*$/u.test(cell) && !NO_VALUE.test(cell),
  );
  if (wordAboveNumbers || (numeric(0) && numeric(1))) return true;
  const numberedLikeIds = rest.some((row) => stem(row.cells[0]) === stem(cells[0]));
  const isUsual = namedEnds(cells, false) !== undefined || /^(u,v|i,j)$/.test(`${cells[0]},${cells[1]}`);
  return isUsual && !numberedLikeIds;
}

const NO_VALUE = /^(na|nan|null|none|inf|infinity)$/i;

function stem(name: string): string {
  return plainName(name).replace(/(\d+|[a-z])$/, "");
}

/** SNAP and NumPy put the column names in a comment. */
function commentedHeader({ comments }: Table, first: Row): Row | undefined {
  return comments.findLast(({ cells }) => cells.length === first.cells.length && namedEnds(cells, false));
}

function withHeader(table: Table, given: Row, draft: Draft): EdgeLayout {
  const { settings, cursor, notes } = draft;
  const rows = table.head.filter((row) => row.line > given.line);
  const header = withRowNames(table, given, rows);
  const named = namedEnds(header.cells, false);
  const firstNamed = header.cells[0] === "" ? 1 : 0;
  const [source, target] = named ?? [firstNamed, firstNamed + 1];
  cursor.place = header.line;
  if (target >= header.cells.length) throw new InputError("the header needs the columns source and target");
  for (const end of [source, target]) bestColumn(header, (name) => (name === header.cells[end] ? 0 : Infinity), cursor);
  if (!named) {
    const [from, to] = [source, target].map((column) => quote(header.cells[column]));
    notes.push(`line ${header.line} is read as a header, with ${from} as the source and ${to} as the target`);
  }
  const endNames = [header.cells[source], header.cells[target]];
  const others = header.cells.filter((name) => name !== "" && !endNames.includes(name));
  const rank = (name: string): number =>
    name === "" || endNames.includes(name) ? Infinity : weightRank(name, settings);
  const weight = settings.unweighted ? -1 : bestColumn(header, rank, cursor);
  if (weight < 0 && settings.weight !== undefined) throw unknownWeight(settings.weight, others);
  if (weight < 0 && !settings.unweighted && rows.length > 0) {
    const isNumeric = (name: string): boolean => looksNumeric(rows[0].cells[header.cells.indexOf(name)]);
    const unused = others.slice(0, 100).filter((name) => isNumeric(name) && plainName(name) !== "id");
    if (unused.length > 0) notes.push(unusedNumbersNote(unused));
  }
  const [type, directed] = [columnNamed(header, "type"), columnNamed(header, "directed")];
  return { header, firstLine: header.line, source, target, weight, type, directed };
}

/** Names such as `V1,V2,V3` say no more than no header does, so a third column of numbers is the weight. */
function withDefaultHeader(table: Table, [given, ...rows]: readonly Row[], draft: Draft): EdgeLayout {
  const header = withRowNames(table, given, rows);
  const third = header.cells[0] === "" ? 3 : 2;
  const weighted = draft.settings.weight === undefined && rows.some(({ cells }) => looksNumeric(cells[third]));
  const cells = header.cells.map((name, column) => (weighted && column === third ? "weight" : name));
  return withHeader(table, { ...header, cells }, draft);
}

/** R's `write.table` numbers the rows in a first column that the header leaves out. */
export function withRowNames(table: Table, header: Row, rows: readonly Row[]): Row {
  const numbered = rows.every(({ cells }, i) => cells.length === header.cells.length + 1 && cells[0] === `${i + 1}`);
  const quoted = table.spaced && rows.length > 0;
  return quoted && numbered ? { ...header, cells: ["", ...header.cells] } : header;
}

function withoutHeader(rows: readonly Row[], draft: Draft): EdgeLayout {
  if (rows.every(({ cells }) => cells.length > 2 && /^(?:<?-+>?|→)$/.test(cells[1]))) {
    throw draft.cursor.errorAt(rows[0].line, `remove the ${quote(rows[0].cells[1])} between the two ends of each edge`);
  }
  const { weight: wanted = "3", unweighted } = draft.settings;
  const column = /^(weight|value)$/i.test(wanted) ? 3 : Number(wanted);
  if (!Number.isInteger(column) || column < 3) {
    throw new InputError(`--weight ${quote(wanted)} names no column: there is no header, so give a number from 3 up`);
  }
  const weighted = !unweighted && (draft.settings.weight !== undefined || rows[0].cells.length > 2);
  if (weighted && draft.settings.weight === undefined) {
    const remedy = "--weight N chooses another column, and --unweighted none";
    if (rows.every(({ cells }) => /^[12]\d{9}(\d{3})?$/.test(cells[2]))) {
      draft.notes.push(`column 3 is read as the weight, though it looks like a time; ${remedy}`);
    } else if (rows[0].cells.length > 3) {
      draft.notes.push(`there is no header, so column 3 of ${rows[0].cells.length} is read as the weight; ${remedy}`);
    }
  }
  return { firstLine: rows[0].line, source: 0, target: 1, weight: weighted ? column - 1 : -1, type: -1, directed: -1 };
}
