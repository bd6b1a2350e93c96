// The ways in which a table may be an adjacency matrix, each with its evidence.

import type { Candidate } from "../building/contest.js";
import { plainName } from "../building/names.js";
import {
  isAnswer,
  isNoEdge,
  isSum,
  isTieValue,
  isTotalWord,
  isYes,
  looksNumeric,
  roughValue,
  wholeNumber,
} from "./cells.js";
import { countingPrefix, namesAttribute, namesLayers, namesQuantity } from "./column-names.js";
import { surveySubheader } from "./header-parts.js";
import type { MatrixLayout } from "./layout.js";
import type { Row, Table } from "./table.js";

export type MatrixReading = Candidate & MatrixLayout;

/** How many rows of title may stand above a matrix, how many columns before its ids, and how many questions in it. */
const MOST = { titleRows: 5, leadingColumns: 30, questions: 50 };

/** The first rows of what may be a matrix, and its header with a cell for the corner. */
type Heading = Pick<MatrixLayout, "kind" | "header" | "firstLine" | "dataLine"> & { readonly rows: readonly Row[] };

/** What stands before and after the id in each heading, as in `Advice [Ann]`. */
type Frame = readonly [before: string, after: string];

/** The readings as a matrix. The last has no evidence, and is for a table that is said to be a matrix and fits none. */
export function matrixReadings(table: Table): MatrixReading[] {
  const [first] = table.head;
  const bare = { kind: "matrix", firstLine: first.line, dataLine: first.line, rows: table.head } as const;
  const readings = byPosition(table, bare);
  for (const [index, { cells, line }] of table.head.slice(0, MOST.titleRows + 1).entries()) {
    const below = table.head.slice(index + 1);
    const rows = below.slice(below.indexOf(surveySubheader(below) as Row) + 1);
    if (rows.length === 0 || cells.length < 2 || cells.length > MOST.questions * (table.source.lines + 10)) continue;
    // R, and any table with spaces between its cells, has no cell in the corner.
    const header = {
      line,
      cells: cells[0] !== "" && rows[0].cells.length === cells.length + 1 ? ["", ...cells] : cells,
    };
    const heading = { ...bare, header, firstLine: line, dataLine: rows[0].line, rows };
    const labelled = byLabels(table, heading, header.cells, header.cells !== cells);
    readings.push(...(labelled.length > 0 ? labelled : byPosition(table, heading)));
    // A row of values is no title, and nor is the header of a matrix.
    if (
      readings.some((reading) => reading.header === header && reading.released) ||
      cells.filter((cell) => cell !== "" && isTieValue(cell)).length > 1
    )
      break;
  }
  const label = first.cells.every((cell) => cell !== "" && isTieValue(cell)) ? -1 : 0;
  const positions = [...first.cells.keys()].slice(label + 1);
  const ids = positions.map((i) => (label < 0 ? `${i + 1}` : first.cells[i]));
  return [...readings, { ...bare, dataLine: first.line + label + 1, ids, positions, label, score: -Infinity }];
}

/** One key for an id and for what R makes of it as the name of a column, such as `X11` or `Old.Mill`. */
function keyOf(name: string): string {
  return plainName(wholeNumber(name).replace(/^X(?=[\d.])/, "")) || name;
}

/** The matrices whose headings hold the ids of the rows, as they are or within a question. */
function byLabels(table: Table, heading: Heading, names: readonly string[], isCornerless: boolean): MatrixReading[] {
  const keys = names.map(keyOf);
  for (let label = 0; label < Math.min(names.length, MOST.leadingColumns); label++) {
    const ids = heading.rows.map(({ cells }) => cells[label] ?? "");
    const hasBlankCorner = label === 0 && names[0] === "" && !isCornerless;
    if (ids.includes("") || (new Set(ids).size < ids.length && !hasBlankCorner)) continue;
    // A respondent may have misspelt their name, so the first few rows are tried.
    const first = ids.slice(0, 3);
    const isPlain = first.some((id) => keys.includes(keyOf(id), label + 1));
    const frames = isPlain
      ? [["", ""] as const]
      : (first.map((id) => framesOf(id, names)).find(({ length }) => length > 0) ?? []);
    const corner = hasBlankCorner ? "blank" : isCornerless || looksNumeric(names[label]) ? "none" : "word";
    const readings = frames.slice(0, MOST.questions).flatMap((frame) => labelled(table, heading, label, frame, corner));
    if (readings.length > 0) return readings;
  }
  return [];
}

/** What surrounds an id in the headings that hold it within other words. */
function framesOf(id: string, headings: readonly string[]): Frame[] {
  return headings.flatMap((name): Frame[] => {
    const at = name.toLowerCase().lastIndexOf(id.toLowerCase());
    return at < 0 || name.length === id.length || looksNumeric(name)
      ? []
      : [[name.slice(0, at), name.slice(at + id.length)]];
  });
}

function labelled(
  table: Table,
  heading: Heading,
  label: number,
  [before, after]: Frame,
  corner: string,
): MatrixReading[] {
  const { rows, header: { cells: headings = [] } = {} } = heading;
  const names = headings.map((name) => name.slice(before.length, name.length - after.length));
  const asked = [...names.keys()].filter(
    (i) =>
      (i > label || (i < label && before + after !== "")) &&
      names[i] !== "" &&
      headings[i] === before + names[i] + after,
  );
  const keys = new Set(asked.map((i) => keyOf(names[i])));
  const headIds = rows
    .map(({ cells }) => cells[label] ?? "")
    .filter((id, i) => i < rows.length - 1 || !isTotalWord(id));
  const areNumbers = headIds.every(looksNumeric);
  const areDefault = countingPrefix(headings.slice(label + 1)) !== undefined;
  const needed =
    corner === "blank" && !areNumbers
      ? 1
      : headIds.length * (areNumbers && (corner !== "blank" || areDefault) ? 1 : 0.6);
  if (asked.length < 2 || headIds.filter((id) => keys.has(keyOf(id))).length < needed) return [];

  // A long matrix is spared a second pass where its first rows and its length show that each heading is an id.
  const isPlain =
    table.source.lines - heading.firstLine === asked.length && !names.some((name) => /^X\d|\./.test(name));
  const isKnown = isPlain && !table.complete && headIds.every((id, k) => id === names[asked[k]]);
  const rowIds = isKnown ? asked.map((i) => names[i]) : cellsOfColumn(table, heading.dataLine, label, asked.length);
  const [exact, byKey] = [new Set(rowIds), new Map(rowIds.map((id) => [keyOf(id), id]))];
  const idAt = (i: number): string | undefined => (exact.has(names[i]) ? names[i] : byKey.get(keyOf(names[i])));
  const start = asked.find(idAt) ?? 0;
  const isAttribute = (i: number): boolean => {
    const total = ({ cells }: Row): number =>
      asked.reduce((sum, j) => sum + (j === i ? 0 : roughValue(cells[j]) || 0), 0);
    if (isTotalWord(names[i]))
      return !idAt(i) || rows.every((row, k) => !headIds[k] || isSum(row.cells[i], total(row)));
    if (idAt(i) || before + after !== "") return false;
    const isNamed = namesAttribute(names[i]) || namesQuantity(names[i]) || namesLayers(names[i]) !== undefined;
    const holdsWords = rows.some(({ cells }) => !isTieValue(cells[i]) && !keys.has(keyOf(cells[i])));
    return isNamed || holdsWords || (i < start && corner === "word");
  };
  const unnamed = asked.filter((i) => !isAttribute(i));
  const end = unnamed.findLastIndex(idAt) + 1;
  const hasMeasures = before + after === "" && areMeasures(rows, unnamed.slice(end), unnamed.slice(0, end));
  const positions = hasMeasures ? unnamed.slice(0, end) : unnamed;
  const ids = positions.map((i) => idAt(i) ?? names[i]);
  const values = rows.map(({ cells }) => positions.map((i) => cells[i] ?? ""));
  // One cell of a row may be something else: a mark on the diagonal, or a slip that deserves its own error.
  const odd = values.map((cells) => cells.filter((cell) => !isTieValue(cell)));
  const isSurvey = before + after !== "" && !areNumbers;
  if (!isSurvey && odd.some((cells) => cells.length > 1 || (corner !== "blank" && exact.has(cells[0])))) return [];
  const matches = ids.filter((id) => exact.has(id)).length;
  const isInOrder = headIds.every((id, k) => id === ids[k]);
  const isFull = rows.every(({ width = Infinity }) => width >= headings.length);
  const isStray = (id: string): boolean => !exact.has(id) && looksNumeric(id) !== areNumbers;
  if (
    corner !== "blank" &&
    (matches < 2 || new Set(ids).size < ids.length || ids.some(isStray) || values.flat().every((cell) => cell === ""))
  )
    return [];
  // The first row of a symmetric matrix without labels equals its first column too, but is neither sorted nor apart.
  const areIds =
    areDefault ||
    ids.every((id, k) => Number(id) > Number(ids[k - 1] ?? 0)) ||
    (values.flat().every(isAnswer) && values.flat().some(isYes));
  if (corner === "none" && areNumbers && !(isInOrder && isFull && (areIds || headings[label] !== "0"))) return [];

  // Numbers match by chance, as in a short list of edges, so they need the corner or the values to agree.
  const isShort = ids.length < (areDefault ? 5 : corner === "none" ? 4 : 0);
  const byCorner = isShort ? (corner === "none" ? -4 : -2) : corner === "none" || before !== "" ? 0 : 4;
  const byNumbers = (): number => Math.min(6, matches) + byCorner + (isInOrder ? squarePoints(values) : 0);
  const score = areNumbers ? byNumbers() : 2 * Math.min(6, matches) + (corner === "blank" ? 8 : 4);
  const question = areDefault ? "" : `${before} ${after}`.replace(/[^\p{L}\p{N}?]+/gu, " ").trim();
  const measures = unnamed.slice(positions.length).map((i) => names[i]);
  const circumstantial = areNumbers && corner === "none" && matches < Math.min(4, ids.length);
  return [
    {
      ...heading,
      released: !question && !circumstantial,
      circumstantial,
      score,
      ids,
      positions,
      label,
      question,
      measures,
    },
  ];
}

/**
 * Whether the `last` columns, which no row is named after, hold numbers unlike those of the `ties`: they lack the zeros
 * of the ties, or go beyond their 0 and 1. In a matrix that has lost its last rows, they would be alike.
 */
function areMeasures(rows: readonly Row[], last: readonly number[], ties: readonly number[]): boolean {
  if (last.length === 0 || ties.length < Math.max(3, last.length)) return false;
  const cellsOf = (i: number): string[] => rows.map(({ cells }) => cells[i] ?? "");
  const areBinary = ties.every((i) => cellsOf(i).every((cell) => isNoEdge(cell) || isYes(cell)));
  const areSparse = ties.some((i) => cellsOf(i).filter(isNoEdge).length > 1);
  return last
    .map(cellsOf)
    .every(
      (cells) => (areSparse && !cells.some(isNoEdge)) || (areBinary && cells.some((cell) => roughValue(cell) > 1)),
    );
}

/** The cells of one column in all the rows, or in a few more than a matrix of this `size` has. */
function cellsOfColumn(table: Table, fromLine: number, column: number, size: number): string[] {
  const found: string[] = [];
  table.some(fromLine, (cells) => found.push(cells[column] ?? "") > size + 1);
  return found;
}

/** The matrices whose rows are in the order of their columns, with no labels or with labels that do not match. */
function byPosition(table: Table, heading: Heading): MatrixReading[] {
  const { header, rows, dataLine } = heading;
  const width = (header ?? rows[0]).cells.length;
  const count = table.complete ? table.rowsFrom(dataLine).length : table.source.lines - dataLine + 1;
  return (header ? [0, 1, 2] : [0, 1]).flatMap((margin): MatrixReading[] => {
    const positions = Array.from({ length: width - margin }, (_, i) => margin + i);
    const names = positions.map((i) => header?.cells[i] ?? `${i + 1 - margin}`);
    const fits = ({ cells }: Row): boolean =>
      (header ? cells.length <= width : cells.length === width && cells[0] !== "") &&
      positions.every((i) => isTieValue(cells[i]));
    if (names.length < 2 || new Set([...names, ""]).size <= names.length || !rows.every(fits)) return [];
    // The lines of a long table may include empty ones and comments.
    const isSquare = count >= names.length && count <= names.length + (table.complete ? 0 : 100);
    const areDefault = !header || countingPrefix(names) !== undefined;
    // Words under an empty corner label a matrix, which says in its own errors which of them do not match.
    const hasWords =
      margin === 1 &&
      header?.cells[0] === "" &&
      !(looksNumeric(rows[0].cells[0]) || rows.some(({ cells }) => !cells[0]));
    if (hasWords && !(areDefault && isSquare)) return [{ ...heading, ids: names, positions, label: 0, score: 10 }];
    if (!isSquare) return [];
    const values = rows.map(({ cells }) => positions.map((i) => cells[i] ?? ""));
    const points = squarePoints(values) + (hasWords ? 6 : 0);
    if (names.length < (points > 0 ? 3 : 5)) return [];
    const isNumbered = rows.every(({ cells }, i) => [`${i}`, `${i + 1}`].includes(cells[margin - 1]));
    const ids =
      margin > 0 && areDefault && !(isNumbered && header)
        ? cellsOfColumn(table, dataLine, margin - 1, names.length)
        : names;
    const score = points > 0 ? Math.min(6, names.length) / 2 - 2 + points : -2.5;
    // A short list of edges may be square too, but few of its cells are 0.
    const circumstantial = points < 4 && 4 * values.flat().filter(isNoEdge).length < values.flat().length;
    const reading = { ...heading, ids, positions, label: -1, score, circumstantial, released: points > 4 };
    return ids.length === names.length ? [reading] : [];
  });
}

/** What speaks for a matrix in the first rows of a square of values: an empty diagonal, and symmetry. */
function squarePoints(values: readonly (readonly string[])[]): number {
  const square = values.slice(0, values[0].length);
  const isHollow = square.every((cells, i) => isNoEdge(cells[i]));
  const isSymmetric = square.every((cells, i) => square.every((other, j) => cells[j] === other[i]));
  return Math.min(1, square.length / 3) * ((isHollow ? 4 : 0) + (isSymmetric ? Math.min(4, square.length - 1) : 0));
}
