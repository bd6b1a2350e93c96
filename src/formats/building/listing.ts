import type { Instance } from "../../instance/instance.js";
import type { Quantity } from "./amounts.js";
import { POPULATION_FIELDS } from "./names.js";
import { NO_OFFERS } from "./offers.js";
import { TWIN_NAMES, type Twins, twinsOf } from "./twins.js";

export interface ListedVertex {
  readonly id: string;
  readonly label?: string;
  readonly threshold?: Twins;
  /** Absent when every cost is 1. */
  readonly cost?: Twins;
  readonly offers?: readonly ListedOffer[];
  /** Absent when no rewards were given. */
  readonly reward?: Twins;
  readonly group?: string;
  /** Absent when no vertex is active. */
  readonly active?: boolean;
}

/** Each number is a double, or text where a double is not exact. */
export interface ListedOffer {
  readonly amount: string | number;
  readonly cost: string | number;
}

export interface ListedEdge {
  /** Positions among the vertices. */
  readonly source: number;
  readonly target: number;
  readonly weight: Twins;
}

/** An instance as writers need it: record by record, with each number ready to print. */
export interface Listing {
  readonly directed: boolean;
  readonly vertices: readonly ListedVertex[];
  edges(): Iterable<ListedEdge>;
}

const REMEMBERED_VALUES = 20_000;

/** `hasThreshold` is false for a vertex whose threshold only stands in for one that its file did not give. */
export function listingOf(instance: Instance, hasThreshold: (v: number) => boolean = () => true): Listing {
  const { network, directed, costScale } = instance;
  const [inUnits, inPrices] = [unscaler(instance.scale), unscaler(costScale)];
  const { reward, rewardScale, groups } = instance.population;
  const [inRewards, active] = [unscaler(rewardScale), new Set(instance.population.active)];
  const priced = network.cost.some((cost) => cost !== costScale);
  const inOffer = (value: bigint): string | number => exactly(inUnits(value)) as string | number;
  return {
    directed,
    vertices: instance.ids.map((id, v) => ({
      id,
      label: instance.labels[v],
      threshold: hasThreshold(v) ? inUnits(network.threshold[v]) : undefined,
      cost: priced ? inPrices(network.cost[v]) : undefined,
      offers: network.offers?.[v]?.map(({ amount, cost }) => ({ amount: inOffer(amount), cost: inOffer(cost) })),
      reward: reward && inRewards(reward[v]),
      group: groups?.names[groups.groupOf[v]],
      active: active.size > 0 ? active.has(v) : undefined,
    })),
    *edges(): Generator<ListedEdge> {
      const { start, vertex, weight } = network.out;
      for (let source = 0; source < network.size; source++) {
        for (let a = start[source]; a < start[source + 1]; a++) {
          if (directed || source < vertex[a]) yield { source, target: vertex[a], weight: inUnits(weight[a]) };
        }
      }
    },
  };
}

/** Those of `reward`, `group` and `active` that some vertex has. */
export function populationFields({ vertices }: Listing): string[] {
  return POPULATION_FIELDS.filter((field) => vertices.some((vertex) => vertex[field] !== undefined));
}

function unscaler(denominator: bigint): (numerator: bigint) => Twins {
  const known = new Map<bigint, Twins>();
  return (numerator) => {
    const twins = known.get(numerator) ?? twinsOf({ numerator, denominator });
    if (known.size < REMEMBERED_VALUES) known.set(numerator, twins);
    return twins;
  };
}

/** The value for a format that can hold text in place of a number. */
export function exactly(twins: Twins | undefined): string | number | undefined {
  return twins?.exact ?? twins?.double;
}

/** An attribute, for a format that needs doubles. */
export type Field = [name: string, value: string | number | boolean];

export function fieldsOf(quantity: Quantity, twins: Twins | undefined): Field[] {
  if (!twins) return [];
  const double: Field = [quantity, twins.double];
  return twins.exact ? [double, [TWIN_NAMES[quantity], twins.exact]] : [double];
}

/** Offers for a format that holds only text and numbers. */
export function offersText(offers: readonly ListedOffer[]): string {
  return offers.map(({ amount, cost }) => `${amount}:${cost}`).join(",") || NO_OFFERS;
}

export function vertexFields({ label, threshold, cost, offers, reward, group, active }: ListedVertex): Field[] {
  const optional = (name: string, value: Field[1] | undefined): Field[] => (value === undefined ? [] : [[name, value]]);
  return [
    ...optional("label", label),
    ...fieldsOf("threshold", threshold),
    ...fieldsOf("cost", cost),
    ...optional("offers", offers && offersText(offers)),
    ...fieldsOf("reward", reward),
    ...optional("group", group),
    ...optional("active", active),
  ];
}

/** The attributes in use and their XML types, for formats that declare them first. */
export function fieldTypes(listing: Listing): Record<"node" | "edge", Map<string, string>> {
  const [node, edge] = [new Map<string, string>(), new Map<string, string>()];
  const typeOf = (value: Field[1]): string => (typeof value === "number" ? "double" : typeof value);
  for (const vertex of listing.vertices)
    for (const [name, value] of vertexFields(vertex)) node.set(name, typeOf(value));
  for (const { weight } of listing.edges()) {
    for (const [name, value] of fieldsOf("weight", weight)) edge.set(name, typeOf(value));
    if (weight.exact) break;
  }
  return { node, edge };
}
