import { InputError, quote } from "../../util/errors.js";
import { type Amount, sameAmount } from "../building/amounts.js";
import type { Draft } from "../building/draft.js";
import { NAMES } from "../building/names.js";
import type { CellNumbers } from "./cell-numbers.js";
import { checkFormula, FAULT_MARK } from "./cells.js";
import type { Column } from "./columns.js";
import type { EdgeLayout } from "./layout.js";

/** The columns that describe a vertex, or -1. */
export interface VertexColumns {
  readonly threshold: number;
  readonly cost: number;
  readonly label: number;
  readonly offers: number;
}

/** What a table of edges says about vertices. */
export interface DescribedVertices {
  /** Columns that describe the source of each row, and its target. */
  readonly source?: VertexColumns;
  readonly target?: VertexColumns;
  /** Columns that describe the vertex of a row without an edge. */
  readonly own?: VertexColumns;
  /** The column with the id of such a row if it has neither end, or -1. */
  readonly id: number;
}

const OWN_IDS = ["id", "nodeid", "node", "vertex", "name", "label"];

type Keyed = Pick<Column, "key" | "index">;

function positionAmong(names: readonly string[], columns: readonly Keyed[]): number {
  return names.map((name) => columns.find(({ key }) => key === name)).find(Boolean)?.index ?? -1;
}

/** The columns named `threshold`, `cost` and so on, perhaps after a `prefix`. Undefined if there is none. */
export function vertexColumns(columns: readonly Keyed[], prefix = ""): VertexColumns | undefined {
  const at = (field: keyof VertexColumns): number => positionAmong(prefix ? [prefix + field] : NAMES[field], columns);
  const found = { threshold: at("threshold"), cost: at("cost"), label: at("label"), offers: at("offers") };
  return Object.values(found).some((index) => index >= 0) ? found : undefined;
}

/** `source_threshold` and the like describe the ends. A plain `threshold` describes a respondent, or a vertex's own row. */
export function describedVertices({ columns, ends, weights }: EdgeLayout): DescribedVertices {
  const free = columns.filter((column) => !ends.includes(column) && !weights.includes(column));
  const isVertexRow = (row: number): boolean => ends.slice(1).every(({ cells }) => cells[row] === "");
  const ofVertices = free.filter(({ cells }) => cells.every((cell, row) => cell === "" || isVertexRow(row)));
  const ofRespondents = ends.length > 2 ? vertexColumns(free) : undefined;
  return {
    source: vertexColumns(free, "source") ?? ofRespondents,
    target: vertexColumns(free, "target"),
    own: vertexColumns(ofVertices),
    id: positionAmong(
      OWN_IDS,
      free.filter((column) => !column.counts || ends[0].cells.includes("")),
    ),
  };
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
    if (cell(label).includes(FAULT_MARK)) checkFormula(cell(label), "label");
    if (cell(label)) draft.setLabel(v, cell(label));
    if (cell(offers)) this.#setOffers(v, cell(offers));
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
