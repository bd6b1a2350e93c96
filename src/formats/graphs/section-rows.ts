// What GDF, VNA and multinet's files share: sections of rows, with vertices in some and edges in others. Each format
// states where the ends are, so nothing is guessed from the values, and an id such as `NA` or `Total` is an id.
import { checkLimit, LIMITS } from "../../instance/limits.js";
import { InputError, quote } from "../../util/errors.js";
import { AttributeReader, type Attributes, emptyAttributes } from "../building/attributes.js";
import type { Direction, Draft } from "../building/draft.js";
import { sameValue } from "../building/population-values.js";
import { indexOrEnd } from "../lines.js";
import { noteUndeclared } from "./undeclared.js";

/** Splits a row, and trims its cells. A cell may stand between two of the `quotes`, and then hold the separator. */
export function cellsOf(row: string, separator: string, quotes = '"'): string[] {
  checkLimit(row.length, LIMITS.rowLength, "characters in a row");
  const cells: string[] = [];
  for (let start = 0; start <= row.length; ) {
    while (row[start] === " ") start++;
    const mark = row[start];
    const closing = quotes.includes(mark) ? closingQuote(row, start, separator) : -1;
    if (closing < 0 && mark === '"')
      throw new InputError(`the quote that opens ${quote(row.slice(start))} is not closed`);
    const end = indexOrEnd(row, separator, Math.max(start, closing));
    if (closing < 0) cells.push(row.slice(start, end).trim());
    else
      cells.push(
        row
          .slice(start + 1, closing)
          .replaceAll(`\\${mark}`, mark)
          .replaceAll(mark + mark, mark),
      );
    start = end + 1;
  }
  return cells;
}

/** The position of the quote that ends a cell, or -1 where another quoted cell starts first, as after `'t Hooft`. */
function closingQuote(row: string, opening: number, separator: string): number {
  const mark = row[opening];
  const neighbour = (from: number, step: number): string | undefined => {
    let i = from + step;
    while (row[i] === " ") i += step;
    return row[i];
  };
  for (let i = row.indexOf(mark, opening + 1); i >= 0; i = row.indexOf(mark, i + 1)) {
    const next = neighbour(i, 1);
    if (next === undefined) return i;
    if (row[i + 1] === mark) i++;
    else if (row[i - 1] === "\\") continue;
    else if (next === separator) return i;
    else if (neighbour(i, -1) === separator) break;
    if (i === row.length - 1) return i;
  }
  return -1;
}

/** The cells of a row by the names of their columns. An empty cell, or R's `NA`, is no value. */
export function attributesOf(names: readonly string[], cells: readonly string[]): Record<string, unknown> {
  checkLimit(names.length, LIMITS.keys, "columns");
  const attributes = emptyAttributes();
  for (const [column, cell] of cells.entries()) {
    if (cell === "") continue;
    if (column >= names.length) {
      throw new InputError(
        `${quote(cell)} is left over; declare each column, and put quotes around text with a separator`,
      );
    }
    if (cell !== "NA") attributes[names[column]] = cell;
  }
  return attributes;
}

/** Fills a draft from rows of vertices and rows of edges. Call `finish` after the last row. */
export class SectionRows {
  readonly #reader: AttributeReader;
  readonly #isListed: boolean[] = [];

  constructor(readonly draft: Draft) {
    this.#reader = new AttributeReader(draft);
  }

  /** A vertex may have several rows, as long as they agree on its values. */
  addVertex(id: string, attributes: Attributes): number {
    const { draft } = this;
    const v = draft.vertex(id);
    if (!this.#isListed[v]) draft.declare(id);
    this.#isListed[v] = true;
    const lists = [draft.thresholds, draft.costs, draft.rewards, draft.groups, draft.active];
    const before = lists.map((list) => list[v]);
    this.#reader.describeVertex(v, attributes);
    for (const [i, list] of lists.entries()) {
      if (before[i] === undefined || sameValue(before[i], list[v])) continue;
      const what = ["thresholds", "costs", "rewards", "groups", "values of active"][i];
      throw new InputError(`vertex ${quote(id)} has two different ${what}; keep one`);
    }
    return v;
  }

  addEdge(source: string | undefined, target: string | undefined, attributes: Attributes, direction?: Direction): void {
    if (!source || !target) throw new InputError("an edge lacks an end; is the file truncated?");
    this.#reader.addEdge(this.draft.vertex(source), this.draft.vertex(target), attributes, direction);
  }

  /** `listsAll` is for formats whose section of vertices, if there is one, should have every vertex. */
  finish({ listsAll = true } = {}): void {
    this.#reader.finish();
    if (listsAll && this.#isListed.length > 0) noteUndeclared(this.draft);
  }
}
