// The column that says whether each edge is directed.

import { quote } from "../../util/errors.js";
import { decide } from "../building/contest.js";
import { Direction, type Draft } from "../building/draft.js";
import { checkFormula, isAnswer, isFaulty, isNo, isYes, mayBeGap } from "./cells.js";
import { type Column, titleOf } from "./columns.js";

/** An arc from the target to the source. */
export const REVERSED = -1;

type Meaning = Direction | typeof REVERSED;
type Meanings = readonly [pattern: Pick<RegExp, "test">, meaning: Meaning][];

/**
 * In lower case, and without accents and spaces. Gephi writes the words for directed in the language of its menus, and a
 * wrong encoding may have garbled the é of the French ones.
 */
const DIRECTED =
  `(?:orient|dirig)a?[^a-z]+e?|directed|directional|oriented|orientee?|dirigee?|gerichtet|dirigid[oa]|direcionad[oa]|orientad[oa]|orientat[oa]?
  |dirett[oa]|gericht|skierowan[ay]|orientovan[ay]|riktad|rettet|suunnattu|iranyitott|yonlu|ориентированн\\p{L}+|направленн\\p{L}+`.replace(
    /\s/g,
    "",
  );
const WORDS: Meanings = [
  [new RegExp(`^(?:${DIRECTED}|有向的?)$`, "u"), Direction.directed],
  [
    new RegExp(
      `^(?:(?:un|non?|not|nicht|niet|nao|nie|ne|on|o|u|in|не)-?(?:${DIRECTED})|[无無]向的?|yonsuz|suuntaamaton)$`,
      "u",
    ),
    Direction.undirected,
  ],
  [/^(?:mutual|mutuel(?:le)?|mutu[oa]|gegenseitig|two-?way|bidirectional)$/, Direction.mutual],
  [/^(?:one-?way|unidirectional)$/, Direction.directed],
];
/** Signs and words that count only in a column that is named for the direction. */
const SIGNS: Meanings = [
  [/^(?:-+>|=>|→|forward|asymmetric)$/, Direction.directed],
  [/^(?:<-+|←|reversed?|backward)$/, REVERSED],
  [/^(?:<-+>|↔|both|reciprocal)$/, Direction.mutual],
  [/^(?:--|symmetric)$/, Direction.undirected],
];

const DIRECTION_NAME =
  /^(?:edge|link|tie)?(?:dir|direction(?:ality)?|directedness|orientation|richtung|sens|direccion|direcao|direzione|richting|направление|方向)$/;
const TYPE_NAME = /^(?:edge|link)?(?:type?|tipo|tyyppi|тип|类型)$/;

function folded(text: string): string {
  return text
    .normalize("NFD")
    .replace(/[\p{M}\s_]/gu, "")
    .toLowerCase();
}

function lookUp(cell: string, meanings: Meanings): Meaning | undefined {
  const word = folded(cell);
  return meanings.find(([pattern]) => pattern.test(word))?.[1];
}

/** The direction that a word such as `Directed` or `Non orienté` states. */
export function directionNamed(word: string): Direction | undefined {
  return lookUp(word, WORDS) as Direction | undefined;
}

export function holdsDirections({ kind, ids }: Column): boolean {
  return kind === "text" && ids.size < 10 && [...ids].every((id) => directionNamed(id) !== undefined);
}

export interface DirectionColumn {
  readonly column: Column;
  readonly meanings: Meanings;
  /** False for a column such as `Type`, which may as well hold kinds of tie. */
  readonly certain: boolean;
}

/** Of the columns that are not ends or weights, those that may give the direction. The first to give one counts. */
export function directionColumns(columns: readonly Column[]): DirectionColumn[] {
  // In the table that Gephi saves, the type is a direction in whatever language.
  const isFromGephi = columns
    .map(({ key }) => key)
    .join()
    .startsWith("type,id,label");
  const found = columns.flatMap((column): DirectionColumn[] => {
    const name = folded(column.key).replace(/^is/, "");
    const asked = directionNamed(name);
    const isAnswered = column.values.every(isAnswer);
    if (asked !== undefined && (asked !== Direction.mutual || isAnswered)) {
      const denied = asked === Direction.directed ? Direction.undirected : Direction.directed;
      return [{ column, meanings: [[{ test: isYes }, asked], [{ test: isNo }, denied], ...WORDS], certain: true }];
    }
    if (isFromGephi && column === columns[0] && column.ids.size <= 2)
      return [{ column, meanings: WORDS, certain: true }];
    if (DIRECTION_NAME.test(name)) return [{ column, meanings: [...WORDS, ...SIGNS], certain: true }];
    // Neo4j's types are the user's own words, and DIRECTED is one in a graph of films.
    if (/^[:_]type$/i.test(column.name)) return [];
    return TYPE_NAME.test(name) || holdsDirections(column) ? [{ column, meanings: WORDS, certain: false }] : [];
  });
  return found.toSorted((a, b) => Number(b.certain) - Number(a.certain));
}

const REMEMBERED_CELLS = 1000;

/** Reads a column of directions. An unknown word among known ones is refused, unless an option gives the direction. */
export class DirectionCells {
  /** Whether the column has turned out to give directions. */
  used: boolean;
  /** Whether the column is named for the direction and mostly holds other words, such as points of the compass. */
  readonly #isIgnored: boolean;
  readonly #known = new Map<string, Meaning>();
  #unknown?: { cell: string; line: number };

  constructor(
    readonly source: DirectionColumn,
    readonly draft: Draft,
  ) {
    const { column, meanings, certain } = source;
    const known = [...column.ids].filter((cell) => lookUp(cell, meanings) !== undefined || isFaulty(cell));
    this.used = certain && 2 * known.length >= column.ids.size;
    this.#isIgnored = certain && !this.used;
  }

  read(cells: readonly string[]): Meaning {
    const cell = cells[this.source.column.index] ?? "";
    const known = this.#known.get(cell);
    if (known !== undefined) return known;
    const meaning = this.#isIgnored ? undefined : lookUp(cell, this.source.meanings);
    if (this.draft.settings.directed === undefined) checkFormula(cell, "direction");
    if (meaning === Direction.directed || meaning === Direction.undirected) this.used = true;
    const isUnknown = meaning === undefined && !mayBeGap(cell);
    if (isUnknown) this.#unknown ??= { cell, line: this.draft.cursor.place };
    const result = meaning ?? (isUnknown && this.draft.settings.directed ? Direction.directed : Direction.unstated);
    if (this.#known.size < REMEMBERED_CELLS) this.#known.set(cell, result);
    return result;
  }

  finish(): void {
    if (!(this.used || this.#isIgnored) || !this.#unknown || this.draft.settings.directed !== undefined) return;
    this.draft.cursor.place = this.#unknown.line;
    const cell = `${quote(this.#unknown.cell)} in ${titleOf(this.source.column)}`;
    const readings = [
      { score: 0, description: "an arc from its source to its target", options: { directed: true } },
      { score: 0, description: "undirected edges", options: { undirected: true }, released: !this.used },
    ];
    decide(readings, `the direction ${cell} is not directed, undirected or mutual`, this.draft);
  }
}
