// Tells whether rows name several neighbours: in cells of their own, or as a list in one cell.
import { ambiguity, type PossibleReading } from "../building/ambiguity.js";
import type { GraphSettings } from "../building/graph-options.js";
import { looksNumeric } from "./cells.js";
import { namesNeighbours } from "./column-names.js";
import { type Column, holdsEpochs, overlap } from "./columns.js";
import { holdsDirections } from "./direction.js";
import type { Ends } from "./ends.js";

const AS_LIST: PossibleReading = { description: "a vertex and its neighbours", options: { format: "adjlist" } };
const AS_SIF: PossibleReading = { description: "a source, a kind of tie and targets", options: { format: "sif" } };

/** Whether a table without a header is an adjacency list. One that may be, or may have weights or labels, is refused. */
export function isAdjacencyList(columns: readonly Column[], spaced: boolean, settings: GraphSettings): boolean {
  const [first, second, ...more] = columns;
  if (more.length === 0 || settings.weight !== undefined) return false;
  const rows = first.cells.map((_, row) => columns.map(({ cells }) => cells[row]).filter(Boolean));
  const widths = new Set(rows.map(({ length }) => length));
  const extras = more.flatMap(({ values }) => values);
  const isEnd = (id: string): boolean => first.ids.has(id) || second.ids.has(id);
  const isLikeIds = (column: Column): boolean =>
    first.kind === "whole"
      ? column.kind === "whole" && (holdsEpochs(first) || !holdsEpochs(column))
      : column.kind === "text" && !holdsDirections(column) && !column.values.some(looksNumeric);
  if (extras.length === 0 || ![second, ...more].every((column) => column.kind === "empty" || isLikeIds(column)))
    return false;

  let verdict: boolean | undefined;
  if (first.kind === "whole") {
    const isRegular = first.distinct && rows.every((row) => new Set(row).size === row.length);
    const isRagged = Math.min(...widths) < 3 && Math.max(...widths) > 3;
    if (!isRegular && !isRagged) return false;
    // A weight may be missing here and there, but rows of three different lengths are lists.
    if (isRegular && widths.size > 2) return true;
    const isFull = columns[columns.length - 1].values.length === rows.length;
    const isUneven = (widths.size > 1 && !isFull) || (rows.length < 3 && columns.length > 4);
    const isClosed =
      extras.every(isEnd) && rows.length > 2 && ((more.length > 1 && !first.counts) || isSymmetric(rows));
    if (!isRagged && !isUneven && !isClosed) return false;
  } else if (first.kind !== "text") {
    return false;
  } else if (
    overlap(first, second) === 0 &&
    second.ids.size <= rows.length / 2 &&
    extras.some((id) => first.ids.has(id))
  ) {
    if (more.length === 1) return false;
    throw ambiguity("the second cell of each row may be a neighbour or a kind of tie", [AS_SIF, AS_LIST]);
  } else if (extras.some(isEnd)) {
    // With spaces between cells, a name of two words looks like two neighbours.
    if (widths.size > 1 && (first.distinct || !spaced)) verdict = true;
    else if (widths.size === 1 && overlap(first, second) === 0) return false;
  } else if (
    settings.unweighted ||
    (widths.size === 1 && (!first.distinct || more.some((a, i) => i > 0 && overlap(a, more[0]) > 0)))
  ) {
    return false;
  }
  if (verdict) return true;
  const hint = spaced && first.kind === "text" ? " (a name that holds a space needs double quotes)" : "";
  const ends = { source: "1", target: "2" };
  const isWeighted = first.kind === "whole" && !settings.unweighted && Math.min(...widths) > 2;
  throw ambiguity(`the cells after the second may be more neighbours, or say something of one edge${hint}`, [
    AS_LIST,
    isWeighted
      ? { description: "an edge and its weight", options: ends }
      : { description: "one edge in each row", options: { ...ends, unweighted: true } },
  ]);
}

function isSymmetric(rows: readonly string[][]): boolean {
  const lists = new Map(rows.map(([id, ...neighbours]) => [id, neighbours]));
  return rows.every(([id, ...neighbours]) => neighbours.every((other) => lists.get(other)?.includes(id)));
}

/** A list as Python or R prints it. */
const BRACKETED = /^(?:\[(.*)\]|\{(.*)\}|c\((.*)\)|character\(0\))$/s;

/** The ids in a cell that lists several. */
export function listedIds(cell: string, separator: string): string[] {
  const bracketed = BRACKETED.exec(cell);
  const ids = (bracketed ? bracketed.slice(1).join("") : cell).split(separator).map((id) => id.trim());
  return (bracketed ? ids.map((id) => id.replace(/^(["'])(.*)\1$/s, "$2")) : ids).filter(Boolean);
}

/** What separates the ids, if the targets' cells are lists such as `Ann; Bob`: their parts are vertices, and they are not. */
export function listSeparator([source, ...targets]: Ends): string | undefined {
  const cells = targets.flatMap(({ values }) => values);
  const whole = new Set(cells);
  const isVertex = (id: string): boolean => source.ids.has(id) || whole.has(id);
  const isPlural = targets.some(({ name }) => (namesNeighbours(name) && /s$/i.test(name)) || name.endsWith("?"));
  const isBracketed = (cell: string): boolean => BRACKETED.test(cell);
  if (cells.some(isBracketed) && !source.values.some(isBracketed)) {
    if (cells.filter(isBracketed).some((cell) => listedIds(cell, ",").some(isVertex)) || isPlural) return ",";
  }
  return [";", "|", "\n", ",", " "].find((separator) => {
    if (source.values.some((id) => id.includes(separator))) return false;
    const lists = cells.filter((cell) => cell.includes(separator)).map((cell) => listedIds(cell, separator));
    if (lists.length === 0) return false;
    // A vertex is not among its own neighbours, but it is among the members that name its group.
    const isOwn = (cell: string, row: number): boolean =>
      cell.includes(separator) && listedIds(cell, separator).includes(source.cells[row]);
    if (!isPlural && targets.some((target) => target.cells.some(isOwn))) return false;
    const ids = lists.flat();
    if (separator === " ")
      return source.kind === "whole" ? ids.every((id) => /^\d+$/.test(id)) : isPlural && ids.every(isVertex);
    // A comma is common within one name, as in "Paris, Texas".
    const needed = separator === "," ? 2 : 1;
    return isPlural || lists.some((list) => list.filter(isVertex).length >= needed);
  });
}
