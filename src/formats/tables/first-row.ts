// The evidence that a table's first row is no edge, but the names of the columns or the size of the network.
// A score is in the points of a contest, in which the edge has 0.

import { checkLimit, LIMITS } from "../../instance/limits.js";
import { SURE } from "../building/contest.js";
import { plainName } from "../building/names.js";
import { isFaulty, isGapWord, looksNumeric, mayBeGap } from "./cells.js";
import * as names from "./column-names.js";
import { type Column, columnsOf, isNumeric } from "./columns.js";
import { surveySubheader } from "./header-parts.js";
import type { Top } from "./layout.js";
import type { Row, Table } from "./table.js";

/** What all the ids of a file tend to share and its column names need not, with the number of ids that shows it. */
const STYLES: [style: RegExp, ids: number][] = [
  [/^\p{Lu}/u, 3],
  [/\p{Ll}/u, 3],
  [/@/, 3],
  [/^\p{L}\p{Ll}*[\s_-]?\d+$/u, 3],
  [/\d/, 8],
];

export function headerScore({ cells, line }: Row, rest: readonly Row[], table: Table): number {
  const columns = columnsOf(rest);
  const ids = [...new Set(columns.slice(0, 2).flatMap(({ values }) => values))];
  if (names.namesRowNumbers(cells[0]) && names.countingPrefix(cells.slice(1)) !== undefined) return SURE;
  const prefix = names.countingPrefix(cells);
  if (prefix !== undefined && rest.length > 0 && cells[0] !== "1") {
    if (!ids.some((id) => id.startsWith(prefix) && looksNumeric(id.slice(prefix.length)))) return SURE;
    return prefix === "" && !table.spaced ? pandasScore(cells, rest, table) : -SURE;
  }
  if (cells.some((cell) => looksNumeric(cell) || isGapWord(cell))) return -SURE;
  const isWeightName = (cell: string, i: number): boolean =>
    i >= 2 && names.namesWeight(names.columnKey(cell)) && (cell.length > 2 || columns[i]?.kind !== "text");
  if (surveySubheader(rest) || cells.some(isWeightName)) return SURE;
  const [first, second] = cells;
  if (rest.length === 0 || ids.includes(first) || ids.includes(second)) return -SURE;
  if (hasWordsAboveValues(cells, columns)) return SURE;

  const stem = (name: string): string => plainName(name).replace(/\d+|[a-z]$/g, "");
  const isLikeAnId = (cell: string): boolean => isFaulty(cell) || columns.some((column) => column.ids.has(cell));
  if (cells.some(isLikeAnId) || ids.some((id) => !looksNumeric(id) && stem(id) === stem(first))) return -SURE;
  if (names.namedEnds(cells).length > 0 || /^(u,v|i,j)$/.test(`${first},${second}`)) return SURE;
  // In a network of jobs or of teams, words for people are ids.
  const areWordsTelling = ids.length > 1 && 3 * ids.filter(names.namesVertices).length < ids.length;
  const isHeading = (cell: string): boolean =>
    names.namesVertices(cell) || names.namesAttribute(cell) || names.namesLayers(cell) !== undefined;
  const words = 2 * cells.filter(isHeading).length - cells.filter(names.namesJob).length;
  const named = areWordsTelling ? words + (names.areCounterparts(first, second) || names.isSeries(cells) ? 4 : 0) : 0;
  const isUnlike = ([style, least]: (typeof STYLES)[number]): boolean =>
    ids.length >= least &&
    style.test(first) === style.test(second) &&
    ids.every((id) => style.test(id) !== style.test(first));
  const isShort = ids.length > 2 && ids.every((id) => /\s/.test(id)) && !/\s/.test(first + second);
  const evidence = named + (STYLES.some(isUnlike) || isShort ? 3 : 0);
  if (evidence >= 4) return evidence;
  if (evidence === 0 && ![first, second].every((cell) => /^\p{L}\D*$/u.test(cell))) return -SURE;
  if (table.some(line + 1, (row) => row.includes(first) || row.includes(second))) return -SURE;
  return evidence - 1.5;
}

/** `0,1` or `0,1,2` above numbers is pandas' header as far as it does not fit among the edges. */
function pandasScore(cells: readonly string[], rest: readonly Row[], table: Table): number {
  if (rest.some(({ width }) => width !== rest[0].width)) return -SURE;
  const thirds = cells.length > 2 ? rest.map((row) => row.cells[2] ?? "") : [];
  // A weight of 2 would have been written as 2.0 too.
  if (thirds.some((cell) => cell.endsWith(".0")) && !thirds.some((cell) => /^\d+$/.test(cell))) return SURE;
  const isEnd = (id: string): boolean => table.some(rest[0].line, (row) => row[0] === id || row[1] === id);
  if (isEnd("0") || isEnd("1")) return -1;
  return (cells.length > 2 || !isEnd("2")) && !hasLoneEdges(table, rest[0].line) ? 1.5 : -1;
}

/** "a,b,n/a" is an edge with a bad weight, so only a plain word counts, or any text above two columns of numbers. */
function hasWordsAboveValues(cells: readonly string[], columns: readonly Column[]): boolean {
  const isWord = (cell: string): boolean =>
    /^\p{L}[\p{L}\d _.():-]*$/u.test(cell) && !mayBeGap(cell) && !/^(?:na|nan|null|inf|infinity)$/i.test(cell);
  const isAbove = (cell: string, i: number): boolean => {
    const column = columns[i];
    if (i === 0 && cells.length > 2 && isNumeric(column) && column.distinct && names.namesRowNumbers(cell)) return true;
    if (!isWord(cell)) return false;
    if (!isNumeric(column)) return column?.kind === "date";
    return i >= 2 || (column.values.length > 1 && (cells.length > 2 || (cell.length > 2 && column.values.length > 2)));
  };
  return cells.some(isAbove) || (isNumeric(columns[0]) && isNumeric(columns[1]));
}

/** Whether a third of the edges touch no other edge, so that one more such edge is no sign of a header. */
function hasLoneEdges(table: Table, fromLine: number): boolean {
  const degrees = new Map<string, number>();
  table.some(fromLine, (cells) => {
    for (const id of cells.slice(0, 2)) degrees.set(id, (degrees.get(id) ?? 0) + 1);
  });
  let surplus = 0;
  table.some(fromLine, ([source, target]) => {
    surplus += degrees.get(source) === 1 && degrees.get(target) === 1 ? 2 : -1;
  });
  return surplus >= 0;
}

/** How many empty lines and comments a long file with counts may have. */
const SPARE_LINES = 100;

/** The reading of `N M`, Matrix Market's `N N M`, or `N` and `M` on two lines as counts, where the rows below match. */
export function countsTop(table: Table): (Top & { readonly score: number }) | undefined {
  const [first, second] = table.head;
  const rows = first?.cells.length === 1 && second?.cells.length === 1 ? [first, second] : table.head.slice(0, 1);
  const cells = rows.flatMap((row) => row.cells);
  const isCounts = cells.length === 2 || (cells.length === 3 && cells[0] === cells[1]);
  if (!isCounts || !cells.every((cell) => /^[1-9]\d{0,8}$/.test(cell))) return undefined;
  const [vertices, edges] = [Number(cells[0]), Number(cells.at(-1))];
  const { line } = rows.at(-1) as Row;
  // This spares a long list of edges a second pass.
  const isNear = (count: number): boolean =>
    count <= table.source.lines && count >= table.source.lines - line - SPARE_LINES;
  if (edges < 2 || (!table.complete && !isNear(edges) && !isNear(2 * edges))) return undefined;

  // A file may list each edge in both directions, and then each vertex is a source as often as a target.
  const surplus = new Map<string, number>();
  let found = 0;
  const exceeds = table.some(line + 1, ([source, target = source]) => {
    surplus.set(source, (surplus.get(source) ?? 0) + 1).set(target, (surplus.get(target) ?? 0) - 1);
    return ++found > 2 * edges || surplus.size > vertices;
  });
  const isDoubled = found === 2 * edges && edges > 2 && [...surplus.values()].every((count) => count === 0);
  if (exceeds || (found !== edges && !isDoubled)) return undefined;
  const numbered = [...surplus.keys()].filter((id) => /^(?:0|[1-9]\d*)$/.test(id));
  const base = surplus.has("0") ? 0 : 1;
  const isNumbered = numbered.length === surplus.size && numbered.every((id) => Number(id) < base + vertices);
  const known = cells.filter((cell) => surplus.has(cell)).length;
  if (!isNumbered && numbered.length > 0 && (surplus.size < vertices || known > 0)) return undefined;
  checkLimit(isNumbered ? vertices : 0, LIMITS.vertices, "vertices");
  // Among n vertices, an edge equals the counts about once in n² files.
  const isEdgeLike =
    rows.length === 1 &&
    cells[0] !== cells[1] &&
    !isDoubled &&
    base === 1 &&
    cells.length === table.head[1].cells.length;
  const isDoubtful = isEdgeLike && known > 0 && vertices <= (edges > vertices ? 5 : 30);
  const isLikelyEdge = (known === 2 && vertices <= 10) || edges > vertices * (vertices - 1);
  const score = isDoubtful ? (isLikelyEdge ? -1 : 1) : SURE;
  return {
    firstLine: first.line,
    dataLine: line + 1,
    counts: { vertices, base: isNumbered ? base : undefined },
    score,
  };
}
