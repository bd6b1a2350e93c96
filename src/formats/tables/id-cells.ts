// Tells ids from what stands in their place when a vertex names nobody.

import { InputError, quote } from "../../util/errors.js";
import { ambiguity } from "../building/ambiguity.js";
import type { Draft } from "../building/draft.js";
import { checkFormula, isGapWord, isTypedGap, looksNumeric, mayBeGap, roughValue, withoutPointZero } from "./cells.js";
import type { EdgeLayout } from "./shape.js";
import type { Row, Table } from "./table.js";

/** What `vertex` gives for a cell that names no vertex. */
export const NOBODY = -1;

/** Surveys code "nobody" with numbers like these. */
const SURVEY_CODE = /^(?:0|-[1-9]\d{0,3}|9{2,})$/;

/** Turns the cells of a table's ends into vertices. */
export class IdCells {
  /** The words that were taken for nobody. */
  readonly gaps = new Set<string>();
  /** Whether one column has `12.0` where another has `12`. */
  readonly dropsPointZero: boolean;
  readonly #rows: readonly Row[];
  readonly #verdicts = new Map<string, boolean>();

  constructor(
    readonly table: Table,
    readonly layout: EdgeLayout,
    readonly draft: Draft,
  ) {
    this.#rows = table.rowsFrom(layout.dataLine);
    const written = layout.ends.map(({ index }) =>
      this.#rows.map(({ cells }) => cells[index] ?? "").filter((cell) => looksNumeric(cell)),
    );
    const isPointed = (cell: string): boolean => withoutPointZero(cell) !== cell;
    const hasAll = (test: (cell: string) => boolean): boolean =>
      written.some((cells) => cells.length > 0 && cells.every(test));
    this.dropsPointZero = !layout.verbatim && hasAll(isPointed) && hasAll((cell) => /^-?\d+$/.test(cell));
  }

  /** The cell's vertex, which is added if it is new. `prefix` keeps the ids of two columns apart. */
  vertex(cell: string, prefix = ""): number {
    const id = this.dropsPointZero ? withoutPointZero(cell) : cell;
    const known = this.draft.find(prefix + id);
    if (known >= 0) return known;
    return this.isNobody(id) ? NOBODY : this.draft.add(prefix + id);
  }

  isNobody(id: string): boolean {
    if (id === "") return true;
    if (this.layout.verbatim) return false;
    const { missing } = this.draft.settings;
    if (!missing?.includes(id)) checkFormula(id, "end");
    const isGap = missing ? missing.includes(withoutPointZero(id)) : this.#isGapByDefault(id);
    if (isGap) this.gaps.add(id);
    return isGap;
  }

  #isGapByDefault(id: string): boolean {
    const isWord = isGapWord(id) || isTypedGap(id);
    if (!isWord && !SURVEY_CODE.test(id)) return false;
    const verdict = this.#verdicts.get(id) ?? (isWord ? this.#isGap(id) : this.#isCode(id));
    if (verdict !== undefined) {
      this.#verdicts.set(id, verdict);
      return verdict;
    }
    const others = new Set(
      this.#rows.flatMap((row) => this.#endCells(row)).filter((cell) => cell !== id && isGapWord(cell)),
    );
    throw ambiguity(`${quote(id)} may be a vertex, or mean that nobody is named`, [
      { description: "nobody", options: { missing: [id, ...others].join() } },
      { description: "a vertex", options: { missing: [...others].join() } },
    ]);
  }

  #endCells({ cells }: Row): string[] {
    return this.layout.ends.map(({ index }) => withoutPointZero(cells[index] ?? ""));
  }

  /** Undefined if the word is as likely to be an id. */
  #isGap(word: string): boolean | undefined {
    const { ends, weights } = this.layout;
    const ids = [...new Set(ends.flatMap(({ values }) => values))];
    const edges = this.#rows.filter((row) => this.#endCells(row).some((cell) => !mayBeGap(cell)));
    const isIn = (end: number) => (row: Row) => row.cells[ends[end]?.index] === word;
    if (!isGapWord(word)) return !edges.some(isIn(0));

    // R puts every text in quotes, and a gap in none.
    const { quoting } = this.table.source;
    const [own, other] = [quoting?.(word), quoting?.(ids[0] ?? word)];
    if (own?.quoted && own.bare && other?.quoted && !other.bare) {
      throw new InputError(`${word} is an id where it has quotes, and a gap where it has none; empty the gaps`);
    }
    if (own && other && own.quoted !== other.quoted && !/[^\w.-]/.test(ids[0])) return !own.quoted;
    if (word === "NA" && ids.length > 0 && ids.every((id) => /^[A-Z]{2}$/.test(id))) {
      const isPadding =
        ends.length > 2 && edges.some((row) => this.#endCells(row).filter((id) => id === word).length > 1);
      return !isPadding && areCountries(ids) ? false : undefined;
    }
    // A vertex would have weighted edges on both sides, as the word "null" has in a network of words.
    const weighted = edges.filter(({ cells }) => weights.length === 0 || roughValue(cells[weights[0].index]) > 0);
    const isWordLike = /^[a-z]+$|^None$/.test(word) && ends[0].kind === "text";
    return isWordLike && weighted.some(isIn(0)) && weighted.some(isIn(1)) ? undefined : true;
  }

  /** A number that no source has, and that is out of line with the others. */
  #isCode(code: string): boolean | undefined {
    const { ends, header } = this.layout;
    const [source, ...targets] = ends;
    const isSurvey = header !== undefined && targets.length > 1;
    if ((!isSurvey && (code[0] !== "-" || source.kind !== "whole")) || source.ids.has(code)) return false;
    if (this.table.some(this.layout.dataLine, (cells) => withoutPointZero(cells[source.index] ?? "") === code))
      return false;
    if (
      source.kind === "text" ||
      this.#rows.some((row) => this.#endCells(row).filter((id) => id === code).length > 1)
    ) {
      return true;
    }
    const others = ends.flatMap(({ values }) => values.filter((id) => id !== code).map(Number));
    const isApart = code[0] === "9" ? others.every((id) => 2 * id < Number(code)) : others.every((id) => id >= 0);
    return isApart ? undefined : false;
  }
}

/** Whether most of the codes are those of countries, of which NA is Namibia. */
function areCountries(codes: readonly string[]): boolean {
  const names = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
  return codes.filter((code) => names.of(code) !== undefined).length >= 0.9 * codes.length;
}
