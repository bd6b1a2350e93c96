import { quote } from "../../util/errors.js";
import { flagsOf } from "./ambiguity.js";
import type { Draft } from "./draft.js";
import { plainName, quotedList } from "./names.js";

/** What divides the edges: kinds of tie, places such as villages, or a column without a name that may be either. */
export type LayerKind = "relations" | "places" | "unknown";

/** Values after this many are not told apart. */
const MOST_LAYERS = 10_000;
/** A column named `type` may hold directions, which are no relations. */
const DIRECTION = /^(?:(?:un)?directed|mutual)$/i;

/** Watches a column or attribute that divides the edges, and warns if reading it as one network may be a mistake. */
export class Layers {
  readonly #numbers = new Map<string, number>();
  /** For each vertex, the number from 1 of the first layer that has it, or 0. */
  readonly #homes: number[] = [];
  #recurring?: { vertex: number; first: number; second: number };

  /** `title` is the column as a message names it, and `choice` as `--where` does. */
  constructor(
    readonly draft: Draft,
    readonly kind: LayerKind,
    readonly title: string,
    readonly choice: string,
  ) {}

  /** Records an edge of a layer. An end that names nobody is negative. */
  add(value: string, source: number, target: number): void {
    let layer = this.#numbers.get(value);
    if (layer === undefined) {
      if (value === "" || this.#numbers.size === MOST_LAYERS || DIRECTION.test(value)) return;
      layer = this.#numbers.size + 1;
      this.#numbers.set(value, layer);
    }
    if (this.kind === "relations" || this.#recurring) return;
    this.#visit(source, layer);
    this.#visit(target, layer);
  }

  #visit(vertex: number, layer: number): void {
    if (vertex < 0) return;
    while (this.#homes.length <= vertex) this.#homes.push(0);
    this.#homes[vertex] ||= layer;
    if (this.#homes[vertex] !== layer) this.#recurring ??= { vertex, first: this.#homes[vertex], second: layer };
  }

  finish(): void {
    const { draft, kind, title, choice } = this;
    const values = [...this.#numbers.keys()];
    const isChosen = draft.selection.columns.some((column) => plainName(column) === plainName(choice));
    if (values.length < 2 || (isChosen && kind !== "places")) return;
    const remedy = `to read one alone, give ${flagsOf({ where: `${choice}=${values[0]}` })}`;
    if (kind === "relations") {
      draft.warn(`the relations ${quotedList(values)} of ${title} are added together, each as influence; ${remedy}`);
    } else if (this.#recurring) {
      const { vertex, first, second } = this.#recurring;
      const layers = `both ${quote(values[first - 1])} and ${quote(values[second - 1])} in ${title}`;
      const effect = kind === "places" ? "is read as one vertex" : "the rows of all its values are added together";
      draft.warn(`the id ${quote(draft.ids[vertex])} occurs with ${layers}, and ${effect}; ${remedy}`);
    }
  }
}
