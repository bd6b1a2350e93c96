import type { Origin } from "../../instance/instance.js";
import { checkLimit, LIMITS } from "../../instance/limits.js";
import { InputError, quote } from "../../util/errors.js";
import { IntList } from "../../util/lists.js";
import type { PossibleReading } from "./ambiguity.js";
import { AmountList } from "./amount-list.js";
import { type Amount, AmountReader } from "./amounts.js";
import { Cursor } from "./cursor.js";
import type { GraphSettings } from "./graph-options.js";
import { IdIndex } from "./id-index.js";
import { OfferReader, type StatedOffers } from "./offers.js";
import { Selection } from "./selection.js";
import { VertexLedger } from "./vertex-ledger.js";

/** What the input says about an edge. A `mutual` edge runs both ways even when `--directed` overrides the input. */
export const Direction = { unstated: 0, directed: 1, undirected: 2, mutual: 3 } as const;

export type Direction = (typeof Direction)[keyof typeof Direction];

/** What an input says, record by record, with its loops, repeats and gaps. Readers fill it; `settle` decides. */
export class Draft {
  readonly cursor: Cursor;
  readonly amounts = new AmountReader();
  readonly offerReader = new OfferReader();
  readonly notes: string[] = [];
  /** The notes that say that the network may not be the one that was meant. */
  readonly warnings: string[] = [];
  /** The readings that were plausible too, and that the warnings name. */
  readonly rivals: PossibleReading[] = [];
  readonly selection: Selection;
  readonly ledger: VertexLedger;
  /** What the readers have found the input to be. */
  readonly origin: { -readonly [Key in keyof Origin]: Origin[Key] } = {};
  /** The direction of the edges that state none of their own. */
  direction: Direction = Direction.unstated;
  /** Whether a weight of 0 says that a pair is not tied, as in a list of all pairs. */
  dropsZeroWeights = false;
  /** Whether the input is a survey, in which each respondent names others. */
  listsNominations = false;
  /** The attributes of the edges that hold numbers, where none was taken for the weights. */
  weightChoices: readonly string[] = [];

  #index = new IdIndex();
  ids: readonly string[] = this.#index.ids;
  readonly labels: (string | undefined)[] = [];
  readonly thresholds: (Amount | undefined)[] = [];
  readonly costs: (Amount | undefined)[] = [];
  /** Rewards, groups and `active` are rare, so each of these lists ends at the last vertex that has a value. */
  readonly rewards: (Amount | undefined)[] = [];
  readonly groups: (string | undefined)[] = [];
  readonly active: (boolean | undefined)[] = [];
  readonly offers = new Map<number, StatedOffers>();
  /** Where each vertex first appears. */
  readonly vertexPlaces = new IntList();

  readonly sources = new IntList();
  readonly targets = new IntList();
  readonly directions = new IntList();
  /** An edge without a weight has the weight 1. */
  readonly weights = new AmountList();
  readonly edgePlaces = new IntList();

  readonly #declared: boolean[] = [];

  constructor(
    name: string,
    readonly settings: GraphSettings,
  ) {
    this.cursor = new Cursor(name);
    this.selection = new Selection(settings.where ?? []);
    this.ledger = new VertexLedger(settings.named ?? {});
  }

  /** Adds a note that `--quiet` does not hide. */
  warn(message: string, rivals: readonly PossibleReading[] = []): void {
    this.rivals.push(...rivals);
    this.notes.push(message);
    this.warnings.push(message);
  }

  get edgeCount(): number {
    return this.sources.length;
  }

  /** The index of a vertex, or -1. */
  find(id: string): number {
    return this.#index.find(id);
  }

  /** The index of a vertex, which is added if it is new. */
  vertex(id: string): number {
    const known = this.#index.find(id);
    return known >= 0 ? known : this.add(id);
  }

  /** Adds a vertex that is known to be new. */
  add(id: string): number {
    if (id === "") throw new InputError("a vertex has an empty id; give it a name");
    checkLimit(this.ids.length + 1, LIMITS.vertices, "vertices");
    this.labels.push(undefined);
    this.thresholds.push(undefined);
    this.costs.push(undefined);
    this.#declared.push(false);
    this.vertexPlaces.push(this.cursor.place);
    return this.#index.add(id);
  }

  /** Like `vertex`, for the one record that defines a vertex. */
  declare(id: string): number {
    const v = this.vertex(id);
    if (this.#declared[v]) throw new InputError(`vertex ${quote(id)} is declared twice; give each its own id`);
    this.#declared[v] = true;
    return v;
  }

  /** The vertices that edges name and no record defines. */
  undeclared(): number[] {
    return this.#declared.flatMap((declared, v) => (declared ? [] : v));
  }

  /** Adds the vertices `1` to `count`, for formats that number them. */
  numberVertices(count: number, prefix = ""): void {
    checkLimit(this.ids.length + count, LIMITS.vertices, "vertices");
    for (let number = 1; number <= count; number++) this.vertex(prefix + number);
  }

  /** Gives the vertices other ids. A vertex without an entry in `ids` keeps its own. */
  rename(ids: readonly (string | undefined)[]): void {
    const index = new IdIndex();
    for (const [v, old] of this.ids.entries()) {
      const id = ids[v] ?? old;
      if (index.find(id) >= 0) {
        const message = `with --id, two vertices have the id ${quote(id)}; choose an attribute that tells them apart`;
        throw this.cursor.errorAt(this.vertexPlaces.view()[v], message);
      }
      index.add(id);
      if (this.labels[v] === id) this.labels[v] = undefined;
    }
    this.#index = index;
    this.ids = index.ids;
  }

  setLabel(v: number, label: string): void {
    this.labels[v] = label === "" || label === this.ids[v] ? undefined : label;
  }

  /** Takes a vertex's `offers` attribute, unless an option replaces it. */
  setOffers(v: number, value: unknown): void {
    const offers = this.settings.offers ? undefined : this.offerReader.read(value, this.ids[v]);
    if (offers) this.offers.set(v, offers);
  }

  /** The amount of a weight, unless weights are ignored. */
  weight(value: unknown): Amount | undefined {
    return this.settings.unweighted || value === undefined ? undefined : this.amounts.read(value, "weight");
  }

  /** The amount of a threshold, unless a rule replaces it. */
  threshold(value: unknown): Amount | undefined {
    return this.settings.rule || value === undefined ? undefined : this.amounts.read(value, "threshold");
  }

  addEdge(source: number, target: number, weight?: Amount, direction: Direction = Direction.unstated): void {
    checkLimit(this.edgeCount + 1, LIMITS.edges, "edges");
    this.sources.push(source);
    this.targets.push(target);
    this.directions.push(direction);
    this.weights.push(weight);
    this.edgePlaces.push(this.cursor.place);
  }
}

/** Sets a vertex's entry in a list that may be shorter. A list with holes would be slow. */
export function setPadded<Value>(list: (Value | undefined)[], v: number, value: Value): void {
  while (list.length < v) list.push(undefined);
  list[v] = value;
}
