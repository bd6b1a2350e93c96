import type { Fraction } from "fraction.js";
import { InputError, quote } from "../util/errors.js";
import { type Integers, largest } from "../util/integers.js";
import { nearestText } from "../util/nearest.js";
import { toFraction } from "../util/rational.js";
import { edgeCount, type Network, totalWeight } from "./network.js";
import { PLAIN_POPULATION, type Population } from "./population.js";

export interface InstanceParts {
  readonly ids: readonly string[];
  readonly labels?: readonly (string | undefined)[];
  readonly network: Network;
  readonly scale?: bigint;
  readonly costScale?: bigint;
  readonly population?: Population;
  readonly notes?: readonly string[];
  readonly warnings?: readonly string[];
  readonly origin?: Origin;
  readonly input?: InputOptions;
}

/** The options that an instance was read or built with, as given. Offers are `AMOUNT:COST` text, and a file is its name. */
export type InputOptions = Readonly<Record<string, string | number | boolean | readonly (string | number)[]>>;

/** What an instance was read from. Every field is absent for an instance that was built from data. */
export interface Origin {
  /** The format, as `--format` names it. */
  readonly format?: string;
  /** The file of an archive, or the sheet of a workbook. */
  readonly member?: string;
  /** The columns or attributes that were used: by name, or by number from 1 where they have none. */
  readonly columns?: {
    readonly source?: string | number;
    readonly target?: readonly (string | number)[];
    readonly weight: readonly (string | number)[];
    readonly direction?: string | number;
  };
  /** The columns or attributes that describe the vertices, named as in `columns`. */
  readonly vertexColumns?: Readonly<Partial<Record<VertexRole, string | number>>>;
  /** How many vertices had no value of their own, and took the cost 1, the reward 1 or the default threshold. */
  readonly defaults?: { readonly threshold?: number; readonly cost?: number; readonly reward?: number };
  /** The columns of tables, and the attributes of vertices, that were not used. */
  readonly unusedColumns?: readonly string[];
  /** Whether each arc was turned round. */
  readonly reversed?: boolean;
  /** Whether each vertex's incoming weights were divided by their sum. */
  readonly normalized?: boolean;
}

/** What a column or attribute may say about a vertex. */
export type VertexRole = "id" | "threshold" | "cost" | "reward" | "group" | "active";

/** The least and the greatest of some values. */
export interface ValueRange {
  readonly min: Fraction;
  readonly max: Fraction;
}

/** How an input was understood, so that a misreading shows. */
export interface Reading extends Origin {
  readonly directed: boolean;
  /** The least and the greatest weight, or null without edges. */
  readonly weights: { readonly min: Fraction; readonly max: Fraction } | null;
  /** The range of the costs. Absent if none were given: each is then 1. */
  readonly costs?: ValueRange;
  /** The range of the rewards. Absent if none were given. */
  readonly rewards?: ValueRange;
  /** The number of groups, and of the vertices that are in no group. Absent without groups. */
  readonly groups?: { readonly count: number; readonly ungrouped: number };
  /** The number of vertices that are active from the start. Absent if there are none. */
  readonly active?: number;
}

/** The `instance` object of results. */
export interface InstanceSummary {
  readonly vertices: number;
  readonly edges: number;
  readonly directed: boolean;
  readonly totalWeight: Fraction;
}

/** An edge, or in a directed network an arc from `source` to `target`. */
export interface Edge {
  readonly source: string;
  readonly target: string;
  readonly weight: Fraction;
}

/** An incentive of a fixed size, such as a voucher. Its price is `cost` times the vertex's cost. */
export interface Offer {
  readonly amount: Fraction;
  readonly cost: Fraction;
}

/** An immutable weighted network with a threshold and a cost for each vertex. */
export class Instance {
  readonly ids: readonly string[];
  /** What was decided while reading, such as dropped loops. */
  readonly notes: readonly string[];
  /**
   * The `notes` that warn that the network may not be the one that was meant, as when the file has a second reading.
   */
  readonly warnings: readonly string[];
  /** @internal Labels by vertex index; empty when there are none. */
  readonly labels: readonly (string | undefined)[];
  /** @internal */
  readonly network: Network;
  /** @internal The network's weights, thresholds and offers are the real ones times this. */
  readonly scale: bigint;
  /** @internal The network's costs are the real ones times this. */
  readonly costScale: bigint;
  /** @internal */
  readonly population: Population;
  /** @internal */
  readonly input: InputOptions;
  readonly #origin: Origin;
  #indices?: Map<string, number>;

  /** @internal */
  constructor(parts: InstanceParts) {
    this.ids = parts.ids;
    this.labels = parts.labels ?? [];
    this.network = parts.network;
    this.scale = parts.scale ?? 1n;
    this.costScale = parts.costScale ?? 1n;
    this.population = parts.population ?? PLAIN_POPULATION;
    this.notes = parts.notes ?? [];
    this.warnings = parts.warnings ?? [];
    this.input = parts.input ?? {};
    this.#origin = parts.origin ?? {};
  }

  /** @internal The same instance, with another network on the same vertices. */
  with(changes: Pick<InstanceParts, "network" | "scale" | "population">): Instance {
    const { ids, labels, costScale, population, notes, warnings, input } = this;
    return new Instance({
      ids,
      labels,
      costScale,
      population,
      notes,
      warnings,
      input,
      origin: this.#origin,
      ...changes,
    });
  }

  get directed(): boolean {
    return this.network.directed;
  }

  /** The position of `id` in `ids`. `role` says in the error what the id was given as. */
  indexOf(id: string, role = "vertex"): number {
    const index = this.#indexById().get(String(id));
    if (index !== undefined) return index;
    throw new InputError(`${role} ${quote(String(id))} is not in the graph${this.#hintFor(String(id))}`);
  }

  /** The end of the message about an unknown id: the vertex that has it as a label, or the nearest id or label. */
  #hintFor(unknown: string): string {
    const { ids, labels } = this;
    const labelled = labels.indexOf(unknown);
    if (labelled >= 0) return `; it is the label of ${quote(ids[labelled])}, so use that id`;
    const nearest = nearestText(unknown, [ids, labels]);
    if (!nearest) return "";
    const label = nearest.list === 0 ? "" : `, whose label is ${quote(labels[nearest.position] ?? "")}`;
    return `; did you mean ${quote(ids[nearest.position])}${label}?`;
  }

  /** @internal */
  has(id: string): boolean {
    return this.#indexById().has(id);
  }

  #indexById(): Map<string, number> {
    if (!this.#indices) {
      this.#indices = new Map();
      for (let v = 0; v < this.ids.length; v++) this.#indices.set(this.ids[v], v);
    }
    return this.#indices;
  }

  /** The vertex's name for people, if it has one. */
  label(id: string): string | undefined {
    return this.labels[this.indexOf(id)];
  }

  /** The weight that the vertex needs from its active neighbours. */
  threshold(id: string): Fraction {
    return toFraction(this.network.threshold[this.indexOf(id)], this.scale);
  }

  /** The price of seeding the vertex, or of one unit of its incentive. */
  cost(id: string): Fraction {
    return toFraction(this.network.cost[this.indexOf(id)], this.costScale);
  }

  /** What reaching the vertex is worth. */
  reward(id: string): Fraction {
    const v = this.indexOf(id);
    const { reward, rewardScale } = this.population;
    return reward ? toFraction(reward[v], rewardScale) : toFraction(1n);
  }

  /** The name of the vertex's group, if it is in a group. */
  group(id: string): string | undefined {
    const v = this.indexOf(id);
    const { groups } = this.population;
    return groups?.names[groups.groupOf[v]];
  }

  /** Whether the vertex has already adopted: it is then active in round 0 at no cost, and is no seed. */
  isActive(id: string): boolean {
    return this.population.active.includes(this.indexOf(id));
  }

  /** The only incentives that the vertex can get, by rising amount, or undefined if it can get any amount. */
  offers(id: string): Offer[] | undefined {
    return this.network.offers?.[this.indexOf(id)]?.map(({ amount, cost }) => ({
      amount: toFraction(amount, this.scale),
      cost: toFraction(cost, this.scale),
    }));
  }

  /** Each arc, or each undirected edge once. */
  *edges(): Generator<Edge> {
    const { start, vertex, weight } = this.network.out;
    for (let v = 0; v < this.ids.length; v++) {
      for (let a = start[v]; a < start[v + 1]; a++) {
        if (!this.directed && vertex[a] < v) continue;
        yield { source: this.ids[v], target: this.ids[vertex[a]], weight: toFraction(weight[a], this.scale) };
      }
    }
  }

  /** How the input was understood: its format, columns, direction and ranges of values. */
  reading(): Reading {
    const { reward, rewardScale, groups, active } = this.population;
    const { cost } = this.network;
    const isPriced = this.#origin.vertexColumns?.cost !== undefined || cost.some((own) => own !== this.costScale);
    const [costs, rewards] = [isPriced && rangeOf(cost, this.costScale), reward && rangeOf(reward, rewardScale)];
    const ungrouped = groups?.groupOf.filter((group) => group < 0).length ?? 0;
    return {
      ...this.#origin,
      directed: this.directed,
      weights: rangeOf(this.network.out.weight, this.scale) ?? null,
      ...(costs && { costs }),
      ...(rewards && { rewards }),
      ...(groups && { groups: { count: groups.names.length, ungrouped } }),
      ...(active.length > 0 && { active: active.length }),
    };
  }

  /** The network's size, as results record it. */
  summary(): InstanceSummary {
    return {
      vertices: this.ids.length,
      edges: edgeCount(this.network),
      directed: this.directed,
      totalWeight: toFraction(totalWeight(this.network), this.scale),
    };
  }
}

function rangeOf(values: Integers, scale: bigint): ValueRange | undefined {
  const max = largest(values);
  let min = max;
  for (const value of values) if (value < min) min = value;
  return values.length === 0 ? undefined : { min: toFraction(min, scale), max: toFraction(max, scale) };
}
