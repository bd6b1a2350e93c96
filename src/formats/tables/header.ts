// Finds the row of an edge table that names its columns, if there is one.

import { InputError } from "../../util/errors.js";
import { ambiguity } from "../building/ambiguity.js";
import type { GraphSettings } from "../building/graph-options.js";
import { quotedList } from "../building/names.js";
import { looksNumeric } from "./cells.js";
import { isEdgeHeader, namedEnds, namesVertices } from "./column-names.js";
import { positionOf } from "./columns.js";
import { isHeader, isSeries } from "./first-row.js";
import { CAPTION_ROWS, lastSubheader, withAnswers, withCaptions, withRowNames } from "./header-parts.js";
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
