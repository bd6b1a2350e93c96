// Tells ids from what stands in their place when a vertex names nobody.

import { InputError, quote } from "../../util/errors.js";
import { decide, SURE, tally } from "../building/contest.js";
import type { Draft } from "../building/draft.js";
import { checkFormula, isGapWord, isTypedGap, looksNumeric, mayBeGap, roughValue, wholeNumber } from "./cells.js";
import type { EdgeLayout } from "./layout.js";
import type { Row, Table } from "./table.js";

/** What `vertex` gives for a cell that names no vertex. */
export const NOBODY = -1;

/** Surveys code "nobody" with numbers like these. */
const SURVEY_CODE = /^(?:0|-[1-9]\d{0,3}|9{2,})$/;

/** How a spreadsheet shows, and then saves, a number of 12 digits or more. */
const ROUNDED = /^\d(?:[.,]\d{1,14})?E\+[1-9]\d$/;

/** Turns the cells of a table's ends into vertices. */
export class IdCells {
  /** The words that were taken for nobody. */
  readonly gaps = new Set<string>();
  /** The first id that was written as another form of a whole number, such as `12.0` or `1e+05`. */
  respelled?: string;
  /** Whether one column has `12.0` where another has `12`. */
  readonly #dropsPointZero: boolean;
  /** Whether the ids are whole numbers, among which R writes `1e+05` for 100000. */
  readonly #areWhole: boolean;
  #isRounded = false;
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
    const isPointed = (cell: string): boolean => wholeNumber(cell) !== cell;
    const isWhole = (cell: string): boolean => /^-?\d+$/.test(cell);
    const hasAll = (test: (cell: string) => boolean): boolean =>
      written.some((cells) => cells.length > 0 && cells.every(test));
    this.#dropsPointZero = !layout.verbatim && hasAll(isPointed) && hasAll(isWhole);
    this.#areWhole =
      !layout.verbatim &&
      layout.ends.every(({ kind }) => kind !== "text") &&
      written.some((cells) => cells.some(isWhole));
  }

  /** The cell's vertex, which is added if it is new. `prefix` keeps the ids of two columns apart. */
  vertex(cell: string, prefix = ""): number {
    const known = this.draft.find(prefix + cell);
    if (known >= 0 && !(this.#dropsPointZero && cell.includes("."))) return known;
    const id = this.#dropsPointZero || (this.#areWhole && cell.includes("e+")) ? wholeNumber(cell) : cell;
    if (id !== cell) this.respelled ??= cell;
    if (!this.#isRounded && cell.includes("E+") && ROUNDED.test(cell)) {
      this.#isRounded = true;
      this.draft.warn(
        `a spreadsheet has rounded ids such as ${quote(cell)}, so different vertices may have merged; export the ids again as text`,
      );
    }
    return this.#isNobody(id) ? NOBODY : id === cell ? this.draft.add(prefix + id) : this.draft.vertex(prefix + id);
  }

  #isNobody(id: string): boolean {
    if (id === "") return true;
    if (this.layout.verbatim) return false;
    const { missing } = this.draft.settings;
    if (!missing?.includes(id)) checkFormula(id, "end");
    const isGap = missing ? missing.includes(wholeNumber(id)) : this.#isGapByDefault(id);
    if (isGap) this.gaps.add(id);
    return isGap;
  }

  #isGapByDefault(id: string): boolean {
    const isWord = isGapWord(id) || isTypedGap(id);
    if (!isWord && !SURVEY_CODE.test(id)) return false;
    const known = this.#verdicts.get(id);
    if (known !== undefined) return known;
    const others = new Set(
      this.#rows.flatMap((row) => this.#endCells(row)).filter((cell) => cell !== id && isGapWord(cell)),
    );
    const score = isWord ? this.#wordScore(id) : this.#codeScore(id);
    const readings = [
      {
        score,
        released: this.layout.ends.length === 2,
        description: "a vertex",
        options: { missing: [...others].join() },
      },
      { score: 0, released: isWord, description: "nobody", options: { missing: [id, ...others].join() } },
    ];
    const isGap =
      decide(readings, `${quote(id)} may be a vertex, or mean that nobody is named`, this.draft) === readings[1];
    this.#verdicts.set(id, isGap);
    return isGap;
  }

  #endCells({ cells }: Row): string[] {
    return this.layout.ends.map(({ index }) => wholeNumber(cells[index] ?? ""));
  }

  /** The evidence that a word for a gap is a vertex: that it is like the other ids, and has edges as they do. */
  #wordScore(word: string): number {
    const { ends, weights } = this.layout;
    const ids = [...new Set(ends.flatMap(({ values }) => values))];
    const edges = this.#rows.filter((row) => this.#endCells(row).some((cell) => !mayBeGap(cell)));
    const isIn = (end: number) => (row: Row) => row.cells[ends[end]?.index] === word;
    if (!isGapWord(word)) return edges.some(isIn(0)) ? SURE : -SURE;

    // R puts every text in quotes, and a gap in none.
    const { quoting } = this.table.source;
    const [mine, other] = [quoting?.(word), quoting?.(ids[0] ?? word)];
    if (mine?.quoted && mine.bare && other?.quoted && !other.bare) {
      throw new InputError(`${word} is an id where it has quotes, and a gap where it has none; empty the gaps`);
    }
    if (mine && other && mine.quoted !== other.quoted && !/[^\w.-]/.test(ids[0])) return mine.quoted ? SURE : -SURE;
    if (this.#pads(word)) return -SURE;
    const own = edges.filter((row) => isIn(0)(row) || isIn(1)(row));
    const areAll = (style: RegExp): boolean => ids.length > 0 && style.test(word) && ids.every((id) => style.test(id));
    return (
      -3 +
      tally(
        [areAll(/^[A-Z]{2}$/), 1.5],
        [areAll(/^[A-Z]{2,6}$/), 2],
        [/^[a-z]+$|^None$/.test(word) && ends[0].kind === "text", 1],
        [own.some(isIn(0)) && own.some(isIn(1)), 1],
        [weights.length > 0 && own.every(({ cells }) => roughValue(cells[weights[0].index]) > 0), 1.5],
        [weights.length > 0 && own.some(({ cells }) => mayBeGap(cells[weights[0].index])), -SURE],
      )
    );
  }

  /** The evidence that a number such as -9 is a vertex: that it is a source, or in line with the other ids. */
  #codeScore(code: string): number {
    const { ends, header } = this.layout;
    const [source, ...targets] = ends;
    const isSurvey = header !== undefined && targets.length > 1;
    if ((!isSurvey && (code[0] !== "-" || source.kind !== "whole")) || source.ids.has(code)) return SURE;
    if (this.table.some(this.layout.dataLine, (cells) => wholeNumber(cells[source.index] ?? "") === code)) return SURE;
    if (source.kind === "text" || this.#pads(code)) return -SURE;
    const others = ends.flatMap(({ values }) => values.filter((id) => id !== code).map(Number));
    const isApart = code[0] === "9" ? others.every((id) => 2 * id < Number(code)) : others.every((id) => id >= 0);
    return isApart ? 0 : SURE;
  }

  /** Whether some row of several targets has a cell twice, as where a respondent named too few. */
  #pads(cell: string): boolean {
    return this.#rows.some(
      (row) =>
        this.#endCells(row)
          .slice(1)
          .filter((id) => id === cell).length > 1,
    );
  }
}
