import { type Amount, sameAmount } from "../../instance/building/amounts.js";
import type { Draft } from "../../instance/building/draft.js";
import { InputError, quote } from "../../util/errors.js";
import type { CellNumbers } from "./cell-numbers.js";

/** The columns that describe a vertex, or -1. */
export interface VertexColumns {
  readonly threshold: number;
  readonly cost: number;
  readonly label: number;
  readonly offers: number;
}

/** Sets what a table says about vertices, over what the graph's file said. Its own rows must agree with each other. */
export class VertexCells {
  readonly #given = { threshold: [] as Amount[], cost: [] as Amount[] };
  readonly #offers = new Map<number, string>();

  constructor(
    readonly draft: Draft,
    readonly numbers: CellNumbers,
  ) {}

  describe(v: number, cells: readonly string[], { threshold, cost, label, offers }: VertexColumns): void {
    const { draft } = this;
    const cell = (column: number): string => (column < 0 ? "" : (cells[column] ?? ""));
    if (cell(threshold) && !draft.settings.rule) draft.thresholds[v] = this.#amount(v, cell(threshold), "threshold");
    if (cell(cost)) draft.costs[v] = this.#amount(v, cell(cost), "cost");
    if (cell(label)) draft.setLabel(v, cell(label));
    if (cell(offers)) this.#setOffers(v, cell(offers));
  }

  #setOffers(v: number, cell: string): void {
    const earlier = this.#offers.get(v);
    if (earlier === cell) return;
    this.draft.setOffers(v, cell);
    if (earlier !== undefined && this.draft.offers.has(v)) {
      const id = quote(this.draft.ids[v]);
      throw new InputError(`offers ${quote(cell)} of vertex ${id} differ from an earlier row's; keep one of them`);
    }
    this.#offers.set(v, cell);
  }

  #amount(v: number, cell: string, quantity: "threshold" | "cost"): Amount {
    const amount = this.numbers.read(cell, quantity);
    const given = this.#given[quantity];
    while (given.length <= v) given.push(undefined as never);
    if (given[v] && !sameAmount(given[v], amount)) {
      const id = quote(this.draft.ids[v]);
      throw new InputError(
        `${quantity} ${quote(cell)} of vertex ${id} differs from an earlier row's; keep one of them`,
      );
    }
    given[v] = amount;
    return amount;
  }
}
