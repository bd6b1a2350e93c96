// Finds the row of an edge table that names its columns, if there is one.
import { ambiguity } from "../../instance/building/ambiguity.js";
import type { GraphSettings } from "../../instance/building/graph-options.js";
import { plainName, quotedList } from "../../instance/building/names.js";
import { InputError } from "../../util/errors.js";
import { isFaulty, isGapWord, looksNumeric, mayBeGap } from "./cells.js";
import {
  areCounterparts,
  columnKey,
  countingPrefix,
  isEdgeHeader,
  namedEnds,
  namesNeighbours,
  namesRowNumbers,
  namesVertices,
  namesWeight,
  seriesKey,
} from "./column-names.js";
import { type Column, columnsOf, isNumeric, loops, overlap, positionOf } from "./columns.js";
import type { Row, Table } from "./table.js";

/** Where a table starts. */
export interface Top {
  /** With a cell for each column. */
  readonly header?: Row;
  /** The first line that is not a title. */
  readonly firstLine: number;
  /** The first line that may hold data. */
  readonly dataLine: number;
}

/** What to do with a first row that is as likely to be column names as an edge. */
interface Doubt {
  readonly whenInDoubt: "edge" | "refuse";
}

/** How many rows of captions may stand over a header that has the user's own names. */
const CAPTION_ROWS = 2;
/** Among edges that touch no other edge at this rate, one more is no sign of a header. */
const COMMON_LONE_EDGES = 1 / 3;

export function tableTop(table: Table, settings: GraphSettings, { whenInDoubt }: Doubt): Top {
  const rows = withoutTitle(table.sample);
  if (table.source.format === "json" && rows.length > 0) return { header: table.head[0], firstLine: 1, dataLine: 2 };
  const named = settings.header === false ? undefined : (chosenHeader(table, settings) ?? namedHeader(table));
  if (!named && rows.length === 0) {
    throw new InputError("no row has two cells, a source and a target; check the format");
  }
  const given = settings.header === false ? undefined : (named ?? otherHeader(table, rows, settings, { whenInDoubt }));
  if (!given) {
    const { line } = table.head.find((row) => row === rows[0] || isLoneVertex(row, rows)) ?? rows[0];
    return { firstLine: line, dataLine: line };
  }
  const below = table.rowsFrom(given.line + 1);
  const header = withCaptions(table, withRowNames(table, withAnswers(given, below), below));
  return { header, firstLine: given.line, dataLine: (lastSubheader(header, below) ?? given).line + 1 };
}

/** Whether a row such as `7,` above the first edge is a vertex that names nobody, and no title. */
function isLoneVertex({ cells, width = 0 }: Row, rows: readonly Row[]): boolean {
  const isLikeOthers =
    looksNumeric(cells[0]) || (!cells[0].includes(" ") && rows.some((row) => row.cells.length === 1));
  return cells.length === 1 && width > 1 && width < Infinity && isLikeOthers;
}

/** The names among `--source` and `--target`. Numbers from 1 are positions, unless a 0 shows that they are names. */
export function chosenNames({ source, targets = [] }: GraphSettings): string[] {
  const choices = source === undefined ? targets : [source, ...targets];
  return choices.filter((choice) => choices.includes("0") || !/^\d+$/.test(choice));
}

function chosenHeader(table: Table, settings: GraphSettings): Row | undefined {
  const names = chosenNames(settings);
  const holdsAll = ({ cells }: Row): boolean => names.every((name) => positionOf(name, cells) >= 0);
  return names.length === 0 ? undefined : (table.comments.findLast(holdsAll) ?? table.head.find(holdsAll));
}

/** The row that names the source and the target. In a row above it, those names would be ids. */
export function namedHeader({ head }: Table): Row | undefined {
  const index = head.findIndex(({ cells }) => isEdgeHeader(cells));
  if (index < 0) return undefined;
  const names = head[index].cells.filter((cell) => cell !== "");
  const namesAreIds = head.slice(0, index).some(({ cells }) => cells.length <= 3 && names.includes(cells[0]));
  return namesAreIds ? undefined : head[index];
}

/** Leaves out first rows that cannot be edges or column names. */
export function withoutTitle(rows: readonly Row[]): readonly Row[] {
  const filled = ({ cells }: Row): number => cells.filter((cell) => cell !== "").length;
  const isNumbered = ({ cells }: Row): boolean => looksNumeric(cells[0]) && looksNumeric(cells[1]);
  const firstNumbered = rows.findIndex(isNumbered);
  const numbered = firstNumbered >= 0 && rows.slice(firstNumbered).every(isNumbered);
  const isWords = (row: Row, index: number): boolean =>
    numbered && index < firstNumbered && row.cells.length > rows[firstNumbered].cells.length + 1 && !isSeries(row);
  const first = rows.findIndex((row, index) => filled(row) > 1 && !isWords(row, index));
  return first < 0 ? [] : rows.slice(first);
}

/** Whether a row ends in names such as `friend1,friend2`. */
function isSeries({ cells }: Row): boolean {
  const [before, last] = cells.slice(-2).map(seriesKey);
  return cells.length > 2 && last !== "" && before === last && /\d/.test(cells[cells.length - 1]);
}

function otherHeader(table: Table, rows: readonly Row[], settings: GraphSettings, doubt: Doubt): Row | undefined {
  // SNAP and NumPy put the column names in a comment.
  const commented = table.comments.findLast(
    ({ cells }) => cells.length === rows[0].cells.length && namedEnds(cells).length > 0,
  );
  const captions = rows
    .slice(0, CAPTION_ROWS + 1)
    .findIndex((row, i) => i > 0 && isUnderCaptions(row, rows.slice(0, i)));
  const [first, ...rest] = rows.slice(Math.max(0, captions));
  if (settings.header) return first;
  const verdict = isHeader(withRowNames(table, first, rest), rest, table);
  if (verdict === true) return first;
  if (verdict === false || commented || doubt.whenInDoubt === "edge")
    return captions > 0 && isHeader(rows[0], rows.slice(1), table) ? rows[0] : commented;
  table.cursor.place = first.line;
  throw ambiguity(`the row ${quotedList(first.cells.slice(0, 3))} may be column names or an edge`, [
    { description: "column names", options: { header: true } },
    { description: "an edge", options: { header: false } },
  ]);
}

/** NodeXL and hand-made sheets have captions over groups of columns, and so with gaps. */
function isUnderCaptions({ cells }: Row, above: readonly Row[]): boolean {
  const isCaptions = (row: Row): boolean =>
    !row.cells.some(looksNumeric) && (row.cells.length < cells.length || row.cells.includes(""));
  return above.every(isCaptions) && !cells.some(looksNumeric) && cells.filter(namesVertices).length > 1;
}

/** Whether a first row holds column names. Undefined if it is as likely to be an edge. */
function isHeader({ cells, line }: Row, rest: readonly Row[], table: Table): boolean | undefined {
  const columns = columnsOf(rest);
  if (namesRowNumbers(cells[0]) && countingPrefix(cells.slice(1)) !== undefined) return true;
  const prefix = countingPrefix(cells);
  if (prefix !== undefined && rest.length > 0) return isDefaultHeader(cells, prefix, columns, table, line);
  if (cells.some(looksNumeric) || cells.some(isGapWord)) return false;
  if (surveySubheader(rest)) return true;
  const isWeightName = (cell: string, i: number): boolean =>
    i >= 2 && namesWeight(columnKey(cell)) && (cell.length > 2 || columns[i]?.kind !== "text");
  if (cells.some(isWeightName)) return true;
  const recursIn = (where: readonly Column[], names: readonly string[]): boolean =>
    names.some((name) => where.some(({ ids }) => ids.has(name)));
  if (rest.length === 0 || recursIn(columns.slice(0, 2), cells.slice(0, 2))) return false;
  if (hasWordsAboveValues(cells, columns)) return true;
  return recursIn(columns, cells) ? false : areNames(cells, columns, table, line);
}

/** `V1,V2` is a header unless the ids look like that. `0,1,2` is one if it does not fit among the edges. */
function isDefaultHeader(
  cells: readonly string[],
  prefix: string,
  columns: readonly Column[],
  table: Table,
  line: number,
): boolean | undefined {
  if (cells[0] === "1") return false;
  const ids = new Set(columns.slice(0, 2).flatMap(({ values }) => values));
  if (![...ids].some((id) => id.startsWith(prefix) && looksNumeric(id.slice(prefix.length)))) return true;
  const isRagged = table.sample.some(({ width }) => width !== table.sample[0].width);
  if (prefix !== "" || table.spaced || isRagged) return false;
  const rest = table.rowsFrom(line + 1);
  if (cells.length > 2 && rest.every((row) => !/^\d+$/.test(row.cells[2] ?? ""))) return true;
  const isEnd = (id: string): boolean => table.some(line + 1, (row) => row[0] === id || row[1] === id);
  if (isEnd("0"))
    return cells.length > 2 && rest.some(({ cells: [u, v] }) => `${[u, v].sort()}` === "0,1") ? undefined : false;
  if (isEnd("1")) return cells.length > 2 ? undefined : false;
  if (loneEdgeShare(table, line + 1) >= COMMON_LONE_EDGES) return false;
  return cells.length > 2 || !isEnd("2") || undefined;
}

/** "a,b,n/a" is an edge with a bad weight, so only a plain word counts, or any text above two columns of numbers. */
function hasWordsAboveValues(cells: readonly string[], columns: readonly Column[]): boolean {
  const isWord = (cell: string): boolean =>
    /^\p{L}[\p{L}\d _.():-]*$/u.test(cell) && !mayBeGap(cell) && !/^(?:na|nan|null|inf|infinity)$/i.test(cell);
  const isAbove = (cell: string, i: number): boolean => {
    const column = columns[i];
    if (i === 0 && cells.length > 2 && isNumeric(column) && column.distinct && namesRowNumbers(cell)) return true;
    if (!isWord(cell)) return false;
    if (!isNumeric(column)) return column?.kind === "date";
    return i >= 2 || (column.values.length > 1 && (cells.length > 2 || (cell.length > 2 && column.values.length > 2)));
  };
  return cells.some(isAbove) || (isNumeric(columns[0]) && isNumeric(columns[1]));
}

/** What all the ids of a file tend to share and its column names need not, each with the number of ids that shows it. */
const STYLES: [style: RegExp, ids: number][] = [
  [/^\p{Lu}/u, 3],
  [/\p{Ll}/u, 3],
  [/@/, 3],
  [/^\p{L}\p{Ll}*[\s_-]?\d+$/u, 3],
  [/\d/, 8],
  [/\s/, 8],
];

/** Whether words that no row of the sample repeats are column names. */
function areNames(
  cells: readonly string[],
  columns: readonly Column[],
  table: Table,
  line: number,
): boolean | undefined {
  const [first, second] = cells;
  const ids = [...new Set(columns.slice(0, 2).flatMap(({ values }) => values))];
  const stem = (name: string): string => plainName(name).replace(/(\d+|[a-z])$/, "");
  if (ids.some((id) => stem(id) === stem(first)) || cells.some(isFaulty)) return false;
  const isUsual = namedEnds(cells).length > 0 || /^(u,v|i,j)$/.test(`${first},${second}`);
  const isOwn = cells.some(namesVertices) || areCounterparts(first, second) || isSeries({ cells, line });
  if (isUsual || (isOwn && ids.length > 1 && 3 * ids.filter(namesVertices).length < ids.length)) return true;
  if (![first, second].every((cell) => /\p{L}[\p{L}\d]/u.test(cell))) return false;
  const isUnlike = (style: RegExp): boolean =>
    style.test(first) === style.test(second) && ids.every((id) => style.test(id) !== style.test(first));
  const unlike = STYLES.some(([style, least]) => ids.length >= least && isUnlike(style));
  if (!unlike && /\d/.test(first) && /\d/.test(second)) return false;
  if (table.some(line + 1, (row) => row.includes(first) || row.includes(second))) return false;
  if (loneEdgeShare(table, line + 1) >= COMMON_LONE_EDGES) return unlike && ids.length > 5 && undefined;
  return unlike || undefined;
}

/** The share of the rows whose first two cells are in no other row. */
function loneEdgeShare(table: Table, fromLine: number): number {
  const seen = new Map<string, number>();
  table.some(fromLine, (cells) => {
    for (const id of cells.slice(0, 2)) seen.set(id, (seen.get(id) ?? 0) + 1);
  });
  let [rows, lone] = [0, 0];
  table.some(fromLine, ([source, target]) => {
    rows++;
    if (seen.get(source) === 1 && seen.get(target) === 1) lone++;
  });
  return lone / rows;
}

/** R's `write.table` puts the rows' names in a first column that the header leaves out. */
export function withRowNames(table: Table, header: Row, rows: readonly Row[]): Row {
  const width = header.cells.length + 1;
  const isWider = rows.every((row) => row.width === width) && rows.some(({ cells }) => cells.length === width);
  if (!isWider || header.cells[0] === "") return header;
  const [names, next] = columnsOf(rows);
  const numbered = names.cells.every((cell, i) => cell === `${i + 1}`);
  const isQuoted = table.source.quoting?.(header.cells[0]).quoted && table.source.quoting(rows[0].cells[0]).quoted;
  // Otherwise the first cells are sources, and it is the last column that lacks a name.
  const areNoEnds = next.kind === "text" || (names.counts && (overlap(names, next) === 0 || loops(names, next) > 0));
  const hasRowNames =
    (numbered && table.source.format !== "csv") ||
    (names.kind === "whole" && names.distinct && (isQuoted || areNoEnds));
  return hasRowNames ? { ...header, cells: ["", ...header.cells] } : header;
}

/** A question, or a name such as `friends`, may stand once above all the columns of its answers. It is repeated. */
function withAnswers(header: Row, rows: readonly Row[]): Row {
  const isOpen = (name: string): boolean => name.endsWith("?") || (namesNeighbours(name) && /s$/i.test(name));
  const widths = new Set(rows.map(({ cells }) => cells.length));
  const spills =
    isOpen(header.cells[header.cells.length - 1]) && (widths.size > 1 || (header.width ?? 0) > header.cells.length);
  const width = Math.max(header.cells.length, ...(spills ? widths : []));
  let question = "";
  const cells = Array.from({ length: width }, (_, i) => {
    if (header.cells[i]) question = isOpen(header.cells[i]) ? header.cells[i] : "";
    return header.cells[i] || (question && `${question} ${i + 1}`);
  });
  return { ...header, cells };
}

/** pandas names the index in a row of its own, so the names of the other columns are in a row above. */
function withCaptions(table: Table, header: Row): Row {
  const above = table.head.filter(({ line }) => line < header.line).slice(-CAPTION_ROWS);
  const captions = above.find(({ cells }) => cells.length > header.cells.length && !cells[0] && !cells[1]);
  return captions ? { ...header, cells: [...header.cells, ...captions.cells.slice(header.cells.length)] } : header;
}

const SUBHEADING = /^(?:|id|name|label|string|str|text|int|integer|chr|<\w+>|\(.*\)|:?-{3,}:?)$/i;

/** The last row of the header of Qualtrics or SurveyMonkey, among the rows below the first. */
function surveySubheader(rows: readonly Row[]): Row | undefined {
  const isMark = (cell: string): boolean => cell.startsWith('{"ImportId"') || cell === "Open-Ended Response";
  return rows.slice(0, 2).find(({ cells }) => cells.some(isMark));
}

/** The last row of a header that goes on with questions, types or units, as those of survey tools do. */
function lastSubheader(header: Row, rows: readonly Row[]): Row | undefined {
  const survey = surveySubheader(rows);
  if (survey || rows.length < 2) return survey;
  const [{ cells }, ...rest] = rows;
  if (cells.some(looksNumeric)) return undefined;
  const columns = columnsOf(rest, header);
  if (cells.some((cell) => columns.some(({ ids }) => ids.has(cell)))) return undefined;
  const ends = namedEnds(header.cells)[0] ?? [0, 1];
  const isHeading = (i: number): boolean => {
    const cell = cells[i] ?? "";
    return SUBHEADING.test(cell) || cell.endsWith("?") || cell === header.cells[i];
  };
  const isAboveValues = columns.some(
    (column) => (isNumeric(column) || column.kind === "date") && !mayBeGap(cells[column.index]),
  );
  const areWords = ends.every((i) => isHeading(i) || namesVertices(cells[i]));
  const isAsked = cells.some((cell) => cell.endsWith("?"));
  const isSecond = ends.every(isHeading) || isEdgeHeader(cells) || (areWords && (isAboveValues || isAsked));
  return isSecond ? rows[0] : undefined;
}
