import type { VertexRole } from "../../instance/instance.js";
import { InputError, quote } from "../../util/errors.js";
import { asShare, percentIn } from "../building/amounts.js";
import { type Draft, setPadded } from "../building/draft.js";
import { activeValue, isLeftOut, sameValue, type VertexValue } from "../building/population-values.js";
import type { CellNumbers } from "./cell-numbers.js";
import { checkFormula, FAULT_MARK } from "./cells.js";

export const VALUE_ROLES = ["threshold", "cost", "reward", "group", "active"] as const;

export type ValueRole = Exclude<VertexRole, "id">;

/** The columns that describe a vertex, or -1. */
export type VertexColumns = Readonly<Record<ValueRole | "label" | "offers", number>>;

/** The draft's list of the values of a role. */
export function valuesOf(draft: Draft, role: ValueRole): (VertexValue | undefined)[] {
  if (role === "threshold") return draft.thresholds;
  if (role === "cost") return draft.costs;
  return role === "reward" ? draft.rewards : role === "group" ? draft.groups : draft.active;
}

/** Sets what a table says about vertices, over what the graph's file said. Its own rows must agree with each other. */
export class VertexCells {
  readonly #given: Record<ValueRole, (VertexValue | undefined)[]> = {
    threshold: [],
    cost: [],
    reward: [],
    group: [],
    active: [],
  };
  readonly #offers = new Map<number, string>();

  constructor(
    readonly draft: Draft,
    readonly numbers: CellNumbers,
  ) {}

  describe(v: number, cells: readonly string[], columns: VertexColumns): void {
    const { draft } = this;
    const cell = (column: number): string => (column < 0 ? "" : (cells[column] ?? ""));
    for (const role of VALUE_ROLES) {
      const text = cell(columns[role]);
      if (text === "" || (role === "threshold" && draft.settings.rule)) continue;
      try {
        this.#setValue(v, text, role);
      } catch (error) {
        const { provisional } = draft.ledger;
        if (!(error instanceof InputError) || !provisional.has(role)) throw error;
        provisional.set(role, provisional.get(role) ?? { place: draft.cursor.place, message: error.message });
      }
    }
    const [label, offers] = [cell(columns.label), cell(columns.offers)];
    if (label.includes(FAULT_MARK)) checkFormula(label, "label");
    if (label) draft.setLabel(v, label);
    if (offers) this.#setOffers(v, offers);
  }

  #setOffers(v: number, cell: string): void {
    const earlier = this.#offers.get(v);
    if (earlier === cell) return;
    if (!this.draft.settings.offers) checkFormula(cell, "offers");
    this.draft.setOffers(v, cell);
    if (earlier !== undefined && this.draft.offers.has(v)) {
      const id = quote(this.draft.ids[v]);
      throw new InputError(`offers ${quote(cell)} of vertex ${id} differ from an earlier row's; keep one of them`);
    }
    this.#offers.set(v, cell);
  }

  #setValue(v: number, cell: string, role: ValueRole): void {
    if ((role === "reward" || role === "active") && isLeftOut(cell)) return;
    const value = this.#valueOf(cell, role);
    const earlier = this.#given[role][v];
    if (earlier !== undefined && !sameValue(earlier, value)) {
      const id = quote(this.draft.ids[v]);
      throw new InputError(`${role} ${quote(cell)} of vertex ${id} differs from an earlier row's; keep one of them`);
    }
    setPadded(this.#given[role], v, value);
    setPadded(valuesOf(this.draft, role), v, value);
  }

  #valueOf(cell: string, role: ValueRole): VertexValue {
    if (role === "group" || role === "active") {
      checkFormula(cell, role);
      return role === "group" ? cell : activeValue(cell);
    }
    const percent = role === "threshold" ? percentIn(cell) : undefined;
    return percent === undefined ? this.numbers.read(cell, role) : asShare(this.numbers.read(percent, role));
  }
}
