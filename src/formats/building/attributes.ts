import type { VertexRole } from "../../instance/instance.js";
import { counted } from "../../instance/limits.js";
import { InputError, quote } from "../../util/errors.js";
import type { Amount, Quantity } from "./amounts.js";
import { NOWHERE } from "./cursor.js";
import { type Direction, type Draft, setPadded } from "./draft.js";
import { Layers } from "./layers.js";
import {
  choiceRank,
  NAMES,
  POPULATION_FIELDS,
  plainName,
  rankAmong,
  unknownWeight,
  unusedNumbersNote,
  weightRank,
} from "./names.js";
import { activeValue, groupValue, isLeftOut } from "./population-values.js";
import { TWIN_NAMES, twinsOf } from "./twins.js";

export type Attributes = Readonly<Record<string, unknown>>;

/** Attributes to fill from a file, where `__proto__` is a name like any other. */
export function emptyAttributes(): Record<string, unknown> {
  return Object.create(null);
}

/** Sets an attribute. One with several values, as over time, becomes a list, which is refused if it is needed. */
export function addAttribute(attributes: Record<string, unknown>, name: string, value: unknown): void {
  const known = attributes[name];
  attributes[name] = known === undefined || known === value ? value : [value];
}

/** The value of an attribute as text, whatever the letter case and punctuation of its name. */
function textOf(attributes: Attributes, name: string): string | undefined {
  const key = Object.hasOwn(attributes, name)
    ? name
    : Object.keys(attributes).find((own) => plainName(own) === plainName(name));
  return key === undefined ? undefined : String(attributes[key] ?? "");
}

/** Numbers on edges that say nothing about their strength. */
const STRUCTURAL = /^(source|target|from|to|id|key|index|networkx_key)$/i;
/** Attributes of vertices that belong to a format, and not to the user's data. */
const OF_FORMAT = /^(?:id|key|attributes|graphics|originalId|exact(?:Threshold|Cost|Reward))$/;
const REMEMBERED_NAMES = 1000;

/** Picks the attribute whose name fits a meaning best. */
class Chooser {
  readonly #ranks = new Map<string, number>();

  constructor(readonly rankOfNew: (name: string) => number) {}

  rank(name: string): number {
    const known = this.#ranks.get(name);
    if (known !== undefined) return known;
    const rank = this.rankOfNew(name);
    if (this.#ranks.size < REMEMBERED_NAMES) this.#ranks.set(name, rank);
    return rank;
  }

  best(attributes: Attributes): string | undefined {
    let best: string | undefined;
    let bestRank = Infinity;
    for (const name in attributes) {
      const rank = attributes[name] === undefined ? Infinity : this.rank(name);
      if (rank < bestRank) [best, bestRank] = [name, rank];
    }
    return best;
  }
}

type VertexField = VertexRole | "label" | "offers";

/** A chooser for each field that counts: by the name that an option gives, or else by the field's usual names. */
function vertexChoosers({ ledger, settings }: Draft): [VertexField, Chooser][] {
  const choosers = new Map<VertexField, Chooser>();
  for (const field of ["threshold", "cost", "offers", "label"] as const) {
    if (field !== "threshold" || !settings.rule)
      choosers.set(field, new Chooser((name) => rankAmong(name, NAMES[field])));
  }
  for (const field of ledger.definesPopulation ? POPULATION_FIELDS : []) {
    choosers.set(field, new Chooser((name) => (name === field ? 0 : Infinity)));
  }
  for (const [role, choice] of Object.entries(ledger.named)) {
    choosers.set(role as VertexRole, new Chooser((name) => choiceRank(name, choice)));
  }
  return [...choosers];
}

/** Fills a draft from vertices and edges that carry named attributes. Call `finish` after the last one. */
export class AttributeReader {
  readonly #draft: Draft;
  readonly #fields: [VertexField, Chooser][];
  /** The ids that the attribute of `--id` gives. */
  readonly #ids: (string | undefined)[] = [];
  readonly #relation = new Chooser((name) => rankAmong(name, NAMES.relation));
  #layers?: Layers;
  readonly #weight: Chooser;
  /** The attribute that has given the weights so far. One attribute serves the whole graph. */
  #weightName?: string;
  readonly #otherNumbers = new Set<string>();
  #staleTwins = 0;

  constructor(draft: Draft) {
    this.#draft = draft;
    this.#fields = vertexChoosers(draft);
    this.#weight = new Chooser((name) => weightRank(name, draft.settings));
  }

  describeVertex(v: number, attributes: Attributes): void {
    const draft = this.#draft;
    const { ledger } = draft;
    for (const name in attributes) if (attributes[name] !== undefined && !OF_FORMAT.test(name)) ledger.offer(name);
    for (const [field, chooser] of this.#fields) {
      const name = chooser.best(attributes);
      if (name === undefined) continue;
      ledger.use(name, field === "label" || field === "offers" ? undefined : field);
      if (attributes[name] !== null && attributes[name] !== "") this.#set(v, field, attributes, name);
    }
  }

  #set(v: number, field: VertexField, attributes: Attributes, name: string): void {
    const [draft, value] = [this.#draft, attributes[name]];
    if (field === "threshold") draft.thresholds[v] = this.#amount(attributes, name, field);
    else if (field === "cost") draft.costs[v] = this.#amount(attributes, name, field);
    else if (field === "offers") draft.setOffers(v, value);
    else if (field === "group") setPadded(draft.groups, v, groupValue(value));
    else if (field === "label") {
      if (typeof value !== "object") draft.setLabel(v, String(value));
    } else if (field === "id") {
      if (typeof value === "object") throw new InputError(`the id in ${quote(name)} must be text or a number`);
      setPadded(this.#ids, v, String(value));
    } else if (isLeftOut(value)) return;
    else if (field === "reward") setPadded(draft.rewards, v, this.#amount(attributes, name, field));
    else setPadded(draft.active, v, activeValue(value));
  }

  addEdge(source: number, target: number, attributes: Attributes, direction?: Direction): void {
    const { selection } = this.#draft;
    if (selection.isActive && !selection.keeps(selection.columns.map((name) => textOf(attributes, name)))) return;
    const relation = this.#relation.best(attributes);
    if (relation !== undefined) {
      this.#layers ??= new Layers(this.#draft, "relations", quote(relation), relation);
      this.#layers.add(String(attributes[relation] ?? ""), source, target);
    }
    const weight = this.#draft.settings.unweighted ? undefined : this.#weightOf(attributes);
    this.#draft.addEdge(source, target, weight, direction);
  }

  /** Says what was assumed. `weightsOptional` is for formats that themselves define a missing weight as 1. */
  finish({ weightsOptional = false } = {}): void {
    const { notes, settings, weights, cursor } = this.#draft;
    cursor.place = NOWHERE;
    this.#layers?.finish();
    if (this.#ids.length > 0) this.#draft.rename(this.#ids);
    if (this.#staleTwins > 0) {
      notes.push(`ignored ${counted(this.#staleTwins, "exact value")} that the number beside it no longer matches`);
    }
    if (this.#weightName !== undefined) {
      this.#draft.origin.columns = { weight: [this.#weightName] };
      const { missing } = weights;
      if (missing === 0 || (weightsOptional && settings.weight === undefined)) return;
      notes.push(`${counted(missing, "edge")} without ${JSON.stringify(this.#weightName)} got the weight 1`);
    } else if (settings.weight !== undefined && weights.length > 0) {
      throw unknownWeight(settings.weight, [...this.#otherNumbers]);
    } else if (this.#otherNumbers.size > 0) {
      notes.push(unusedNumbersNote(this.#otherNumbers));
      this.#draft.weightChoices = [...this.#otherNumbers];
    }
  }

  #weightOf(attributes: Attributes): Amount | undefined {
    const name = this.#weight.best(attributes);
    if (name === undefined) {
      if (this.#weightName === undefined) this.#noticeNumbers(attributes);
      return undefined;
    }
    if (name !== this.#weightName) {
      const rankSoFar = this.#weightName === undefined ? Infinity : this.#weight.rank(this.#weightName);
      if (this.#weight.rank(name) > rankSoFar) return undefined;
      if (this.#weight.rank(name) < rankSoFar) this.#draft.weights.forget();
      this.#weightName = name;
    }
    return this.#amount(attributes, name, "weight");
  }

  #noticeNumbers(attributes: Attributes): void {
    for (const name in attributes) {
      if (this.#otherNumbers.size >= REMEMBERED_NAMES || STRUCTURAL.test(name)) continue;
      const value = attributes[name];
      if (typeof value === "number" || (typeof value === "string" && /^-?\.?\d[\d.eE/+-]*$/.test(value))) {
        this.#otherNumbers.add(name);
      }
    }
  }

  #amount(attributes: Attributes, name: string, quantity: Quantity): Amount {
    const { amounts } = this.#draft;
    const amount = amounts.read(attributes[name], quantity);
    const twin = name === quantity ? attributes[TWIN_NAMES[quantity]] : undefined;
    if (typeof twin !== "string" || twin === "") return amount;
    const exact = amounts.read(twin, quantity);
    if (twinsOf(exact).double === Number(attributes[name])) return exact;
    this.#staleTwins++;
    return amount;
  }
}
