import { looksNumeric, mayBeGap } from "./cells.js";
import { isEdgeHeader, namedEnds, namesNeighbours, namesVertices } from "./column-names.js";
import { columnsOf, isNumeric, loops, overlap } from "./columns.js";
import type { Row, Table } from "./table.js";

/** How many rows of captions may stand over a header that has the user's own names. */
export const CAPTION_ROWS = 2;

/** R's `write.table` puts the rows' names in a first column that the header leaves out. */
export function withRowNames(table: Table, header: Row, rows: readonly Row[]): Row {
  const width = header.cells.length + 1;
  const isWider = rows.every((row) => row.width === width) && rows.some(({ cells }) => cells.length === width);
  if (!isWider || header.cells[0] === "") return header;
  const [names, next] = columnsOf(rows);
  const numbered = names.cells.every((cell, i) => cell === `${i + 1}`);
  const isQuoted = table.source.quoting?.(header.cells[0]).quoted && table.source.quoting(rows[0].cells[0]).quoted;
  // Otherwise the first cells are sources, and it is the last column that lacks a name.
  const areNoEnds = next.kind === "text" || (names.counts && (overlap(names, [next]) === 0 || loops(names, next) > 0));
  const hasRowNames =
    (numbered && table.source.format !== "csv") ||
    (names.kind === "whole" && names.distinct && (isQuoted || areNoEnds));
  return hasRowNames ? { ...header, cells: ["", ...header.cells] } : header;
}

/** A question, or a name such as `friends`, may stand once above all the columns of its answers. It is repeated. */
export function withAnswers(header: Row, rows: readonly Row[]): Row {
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
export function withCaptions(table: Table, header: Row): Row {
  const above = table.head.filter(({ line }) => line < header.line).slice(-CAPTION_ROWS);
  const captions = above.find(({ cells }) => cells.length > header.cells.length && !cells[0] && !cells[1]);
  return captions ? { ...header, cells: [...header.cells, ...captions.cells.slice(header.cells.length)] } : header;
}

const SUBHEADING = /^(?:|id|name|label|string|str|text|int|integer|chr|<\w+>|\(.*\)|:?-{3,}:?)$/i;

/** The last row of the header of Qualtrics or SurveyMonkey, among the rows below the first. */
export function surveySubheader(rows: readonly Row[]): Row | undefined {
  const isMark = (cell: string): boolean => cell.startsWith('{"ImportId"') || cell === "Open-Ended Response";
  return rows.slice(0, 2).find(({ cells }) => cells.some(isMark));
}

/** The last row of a header that goes on with questions, types or units, as those of survey tools do. */
export function lastSubheader(header: Row, rows: readonly Row[]): Row | undefined {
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
  // A row with nothing for its ends may as well hold a vertex.
  const areHeadings = ends.every(isHeading) && ends.some((i) => cells[i]);
  const isSecond = areHeadings || isEdgeHeader(cells) || (areWords && (isAboveValues || isAsked));
  return isSecond ? rows[0] : undefined;
}
