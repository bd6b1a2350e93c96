// Finds the row of an edge table that names its columns, if there is one, and weighs a first row that may be an edge.

import { InputError } from "../../util/errors.js";
import { type Candidate, SURE } from "../building/contest.js";
import type { GraphSettings } from "../building/graph-options.js";
import { quotedList } from "../building/names.js";
import { looksNumeric } from "./cells.js";
import { isEdgeHeader, isSeries, namedEnds, namesVertices } from "./column-names.js";
import { positionOf } from "./columns.js";
import { countsTop, headerScore } from "./first-row.js";
import { CAPTION_ROWS, lastSubheader, withAnswers, withCaptions, withRowNames } from "./header-parts.js";
import type { Top } from "./layout.js";
import type { Row, Table } from "./table.js";

export type TopReading = Candidate & Top;

/** The ways to read the first row of a table of edges. A release gave each of them for some tables. */
export function topReadings(table: Table, settings: GraphSettings, stated?: string): TopReading[] {
  const rows = withoutTitle(table.sample);
  const firstLine = table.head[0]?.line ?? 1;
  if (table.source.format === "json" && rows.length > 0)
    return [{ header: table.head[0], firstLine, dataLine: 2, score: 0 }];
  const named = settings.header === false ? undefined : (chosenHeader(table, settings) ?? namedHeader(table));
  if (named) return [headerTop(table, named, SURE)];
  if (rows.length === 0 && stated === "adjlist") return [{ firstLine, dataLine: firstLine, score: 0 }];
  if (rows.length === 0) throw new InputError("no row has two cells, a source and a target; check the format");

  const { line } = table.head.find((row) => row === rows[0] || isLoneVertex(row, rows)) ?? rows[0];
  const asEdge = {
    firstLine: line,
    dataLine: line,
    score: 0,
    released: true,
    description: "an edge",
    options: { header: false },
  };
  if (settings.header === false) return [asEdge];
  const counts = stated ? undefined : countsTop(table);
  if (counts) {
    const doubt = `line ${firstLine} may be an edge, or the numbers of vertices and edges`;
    const asCounts = { ...counts, doubt, released: true, description: "counts", options: { header: true } };
    return settings.header ? [asCounts] : [asEdge, asCounts];
  }
  const captions = rows
    .slice(0, CAPTION_ROWS + 1)
    .findIndex((row, i) => i > 0 && isUnderCaptions(row, rows.slice(0, i)));
  const weighed = [...new Set([Math.max(0, captions), 0])].map((index) => {
    const [first, ...rest] = rows.slice(index);
    return headerTop(table, first, settings.header ? SURE : headerScore(withRowNames(table, first, rest), rest, table));
  });
  const asHeader = weighed.find(({ score }) => score > 0) ?? weighed[0];
  // SNAP and NumPy put the column names in a comment.
  const commented = table.comments.findLast(
    ({ cells }) => cells.length === rows[0].cells.length && namedEnds(cells).length > 0,
  );
  return commented && asHeader.score <= 0 ? [headerTop(table, commented, SURE)] : [asEdge, asHeader];
}

function headerTop(table: Table, given: Row, score: number): TopReading {
  const below = table.rowsFrom(given.line + 1);
  const top = { firstLine: given.line, score, released: true, description: "column names", options: { header: true } };
  const doubt = `line ${given.line}, ${quotedList(given.cells.slice(0, 3))}, may be column names or an edge`;
  if (score <= 0) return { ...top, doubt, dataLine: given.line + 1 };
  const header = withCaptions(table, withRowNames(table, withAnswers(given, below), below));
  return { ...top, doubt, header, dataLine: (lastSubheader(header, below) ?? given).line + 1 };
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

/** The row that names the source and the target. In a row above it, the same words would be ids. */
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
    numbered &&
    index < firstNumbered &&
    row.cells.length > rows[firstNumbered].cells.length + 1 &&
    !isSeries(row.cells);
  const first = rows.findIndex((row, index) => filled(row) > 1 && !isWords(row, index));
  return first < 0 ? [] : rows.slice(first);
}

/** NodeXL and hand-made sheets have captions over groups of columns, and so with gaps. */
function isUnderCaptions({ cells }: Row, above: readonly Row[]): boolean {
  const isCaptions = (row: Row): boolean =>
    !row.cells.some(looksNumeric) && (row.cells.length < cells.length || row.cells.includes(""));
  return above.every(isCaptions) && !cells.some(looksNumeric) && cells.filter(namesVertices).length > 1;
}
