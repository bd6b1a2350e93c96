import { checkLimit, LIMITS } from "../../instance/limits.js";
import { IntList } from "../../util/lists.js";
import { type Amount, ONE, sameAmount } from "../building/amounts.js";
import { Direction, type Draft } from "../building/draft.js";
import { firstOccurrences } from "../building/repeats.js";

export interface Entry {
  readonly row: number;
  readonly column: number;
  readonly place: number;
}

/** The entries of an adjacency matrix, in which an undirected edge appears twice without being a repeated edge. */
export class Entries {
  readonly #rows = new IntList();
  readonly #columns = new IntList();
  readonly #places = new IntList();
  readonly #values: (Amount | undefined)[] = [];

  constructor(readonly draft: Draft) {}

  get count(): number {
    return this.#rows.length;
  }

  add(row: number, column: number, value: Amount | undefined): void {
    checkLimit(Math.ceil((this.count + 1) / 2), LIMITS.edges, "edges");
    this.#rows.push(row);
    this.#columns.push(column);
    this.#places.push(this.draft.cursor.place);
    this.#values.push(value);
  }

  /** An entry that has not exactly one mirror image of the same value. There is none in a symmetric matrix. */
  asymmetry(): Entry | undefined {
    const [source, target] = [this.#rows.view(), this.#columns.view()];
    const first = firstOccurrences(this.draft.ids.length, { directed: false, source, target });
    const mirrored = new Uint8Array(this.count);
    for (let e = 0; e < first.length; e++) {
      const other = first[e];
      if (source[e] === source[other] || mirrored[other]) continue;
      if (sameAmount(this.#values[e] ?? ONE, this.#values[other] ?? ONE)) mirrored[e] = mirrored[other] = 1;
    }
    const e = mirrored.findIndex((found, entry) => !found && source[entry] !== target[entry]);
    return e < 0 ? undefined : { row: source[e], column: target[e], place: this.#places.view()[e] };
  }

  /** Adds a symmetric matrix to the draft, an edge for each pair of entries. */
  addAsEdges(): void {
    this.draft.direction = Direction.mutual;
    this.#addWhere((row, column) => row <= column);
  }

  /** Adds each entry to the draft, from its row to its column. */
  addEach(direction: Direction): void {
    this.draft.direction = direction;
    this.#addWhere(() => true);
  }

  #addWhere(wanted: (row: number, column: number) => boolean): void {
    const [rows, columns, places] = [this.#rows.view(), this.#columns.view(), this.#places.view()];
    for (let e = 0; e < rows.length; e++) {
      this.draft.cursor.place = places[e];
      if (wanted(rows[e], columns[e])) this.draft.addEdge(rows[e], columns[e], this.#values[e]);
    }
  }
}

/** A zero in a full matrix is no edge. This tells without reading the number, which `--unweighted` ignores. */
export function isZero(text: string): boolean {
  return text === "0" || /^[+-]?(?:0+(?:[.,]0*)?|[.,]0+)(?:[eE][+-]?\d+|\/\d+)?$/.test(text);
}
