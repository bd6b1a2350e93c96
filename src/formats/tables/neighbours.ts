// A cell that lists several neighbours, such as `Ann; Bob`.

import { quote } from "../../util/errors.js";
import { CLEAR_LEAD, tally } from "../building/contest.js";
import type { Draft } from "../building/draft.js";
import { namesNeighbours } from "./column-names.js";
import type { Ends } from "./layout.js";

/** A list as Python or R prints it. */
const BRACKETED = /^(?:\[(.*)\]|\{(.*)\}|c\((.*)\)|character\(0\))$/s;

/** The ids in a cell that lists several. */
export function listedIds(cell: string, separator: string): string[] {
  const bracketed = BRACKETED.exec(cell);
  const ids = (bracketed ? bracketed.slice(1).join("") : cell).split(separator).map((id) => id.trim());
  return (bracketed ? ids.map((id) => id.replace(/^(["'])(.*)\1$/s, "$2")) : ids).filter(Boolean);
}

/**
 * What separates the ids, if the targets' cells are lists. The evidence is that the parts are vertices, that the lists
 * differ in length, that the header has a plural, and that each source has one row.
 */
export function listSeparator([source, ...targets]: Ends, draft: Draft): string | undefined {
  const cells = targets.flatMap(({ values }) => values);
  const whole = new Set(cells);
  const isVertex = (id: string): boolean => source.ids.has(id) || whole.has(id);
  const isPlural = targets.some(({ name }) => (namesNeighbours(name) && /s$/i.test(name)) || name.endsWith("?"));
  const isBracketed = (cell: string): boolean => BRACKETED.test(cell);
  if (cells.some(isBracketed) && !source.values.some(isBracketed)) {
    if (cells.filter(isBracketed).some((cell) => listedIds(cell, ",").some(isVertex)) || isPlural) return ",";
  }
  return [";", "|", "\n", ",", " "].find((separator) => {
    const listing = cells.filter((cell) => cell.includes(separator));
    if (listing.length === 0 || source.values.some((id) => id.includes(separator))) return false;
    const lists = listing.map((cell) => listedIds(cell, separator));
    if (separator === " " && !isPlural && source.kind !== "whole") return false;
    // A vertex is not among its own neighbours, but it is among the members that name its group.
    const isOwn = (cell: string, row: number): boolean =>
      cell.includes(separator) && listedIds(cell, separator).includes(source.cells[row]);
    // A comma or a space is common within one name, as in "Paris, Texas", so one known part shows nothing.
    const isCommon = separator === "," || separator === " ";
    const known = lists.filter((list) => list.filter(isVertex).length > (isCommon ? 1 : 0)).length / lists.length;
    const score =
      -1.5 +
      tally(
        [known > 0, 2 + 3 * known],
        [isPlural, separator === " " ? 0.5 : 2],
        [listing.length < cells.length || lists.some(({ length }) => length !== lists[0].length), 1],
        [isCommon, -1],
        [!source.distinct, -1],
        [!isPlural && targets.some((target) => target.cells.some(isOwn)), -5],
      );
    if (Math.abs(score) < CLEAR_LEAD / 2) {
      const remedy =
        score > 0
          ? `several; if it is one, take the ${quote(separator)} out`
          : "one; if it is several, give each a row";
      draft.warn(`${quote(listing[0])} may be one id or several; it is read as ${remedy}`);
    }
    return score > 0;
  });
}
