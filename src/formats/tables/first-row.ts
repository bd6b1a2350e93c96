import { plainName } from "../building/names.js";
import { isFaulty, isGapWord, looksNumeric, mayBeGap } from "./cells.js";
import {
  areCounterparts,
  columnKey,
  countingPrefix,
  namedEnds,
  namesRowNumbers,
  namesVertices,
  namesWeight,
  seriesKey,
} from "./column-names.js";
import { type Column, columnsOf, isNumeric } from "./columns.js";
import { surveySubheader } from "./header-parts.js";
import type { Row, Table } from "./table.js";

/** Among edges that touch no other edge at this rate, one more is no sign of a header. */
const COMMON_LONE_EDGES = 1 / 3;

/** Whether a first row holds column names. Undefined if it is as likely to be an edge. */
export function isHeader({ cells, line }: Row, rest: readonly Row[], table: Table): boolean | undefined {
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
  const thirds = cells.length > 2 ? rest.map((row) => row.cells[2] ?? "") : [];
  if (thirds.length > 0 && !thirds.some((cell) => /^\d+$/.test(cell))) {
    // A weight of 2 would have been written as 2.0 too.
    return thirds.some((cell) => cell.endsWith(".0")) || undefined;
  }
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

/** Whether a row ends in names such as `friend1,friend2`. */
export function isSeries({ cells }: Row): boolean {
  const [before, last] = cells.slice(-2).map(seriesKey);
  return cells.length > 2 && last !== "" && before === last && /\d/.test(cells[cells.length - 1]);
}
