import { max, min } from "../../util/integers.js";
import { demand, list, position } from "./fields.js";

/** A payment that makes up any deficit up to its amount. */
export interface Level {
  readonly amount: bigint;
  readonly price: bigint;
}

export type Arc = readonly [other: number, weight: bigint];

/** The arcs that a graph starts with. A vertex's arcs are copied from here when a step first needs them. */
export interface InitialArcs {
  into(v: number): Iterable<Arc>;
  headsFrom(u: number): Iterable<number>;
}

const NO_ARCS: InitialArcs = { into: () => [], headsFrom: () => [] };

/**
 * The problem that is left after the steps so far. A solution is an order of all but `spare` vertices, and pays each
 * the price of its deficit: what the earlier vertices leave it short of its threshold. The original problem costs at
 * least `offset` plus `unit` times the optimum of this one.
 */
export class Graph {
  offset = 0n;
  unit = 1n;
  readonly threshold: bigint[] = [];
  /** For each vertex, the cost of seeding it, or of one unit of its incentive. */
  readonly cost: bigint[] = [];
  readonly offers: (readonly Level[] | undefined)[] = [];
  private readonly isRemoved: boolean[] = [];
  /** Undefined until a vertex's arcs have been copied. Only `incoming` and `outgoing` may read these. */
  private readonly copiedIn: (Map<number, bigint> | undefined)[] = [];
  private readonly copiedOut: (Set<number> | undefined)[] = [];

  constructor(
    readonly seeds: boolean,
    readonly spare: number,
    private readonly initial: InitialArcs = NO_ARCS,
  ) {}

  get size(): number {
    return this.threshold.length;
  }

  add(threshold: bigint, cost: bigint, offers?: readonly Level[]): void {
    this.threshold.push(threshold);
    this.cost.push(cost);
    this.offers.push(offers);
    this.isRemoved.push(false);
    this.copiedIn.push(undefined);
    this.copiedOut.push(undefined);
  }

  /** The vertex that a field names. */
  vertex(field: unknown): number {
    const v = position(field, this.size, "vertex");
    demand(!this.isRemoved[v], "it names a vertex that has been removed");
    return v;
  }

  vertices(field: unknown): number[] {
    const members = list(field).map((member) => this.vertex(member));
    demand(members.length > 0 && new Set(members).size === members.length, "a set is empty, or names a vertex twice");
    return members;
  }

  /** The weight of the arc from `u` to `v`, cut to the threshold of `v`, since no vertex can use more. */
  weight(u: number, v: number): bigint {
    return min(this.incoming(v).get(u) ?? 0n, this.threshold[v]);
  }

  setWeight(u: number, v: number, weight: bigint): void {
    if (u === v) return;
    this.incoming(v).set(u, weight);
    this.outgoing(u).add(v);
  }

  arcsInto(v: number): Arc[] {
    return Array.from(this.incoming(v).keys(), (u): Arc => [u, this.weight(u, v)]).filter(([, w]) => w > 0n);
  }

  arcsFrom(u: number): Arc[] {
    return Array.from(this.outgoing(u), (v): Arc => [v, this.weight(u, v)]).filter(([, w]) => w > 0n);
  }

  /** Each neighbour of `v`, with the weight of the heavier of the two arcs between them. */
  pairs(v: number): Arc[] {
    const others = new Set([...this.arcsInto(v), ...this.arcsFrom(v)].map(([u]) => u));
    return Array.from(others, (u): Arc => [u, max(this.weight(u, v), this.weight(v, u))]);
  }

  /**
   * What `v` lacks when only the in-neighbours that pass `helps` are active. It is negative if they give more than
   * enough.
   */
  deficit(v: number, helps: (u: number) => boolean = () => true): bigint {
    return this.arcsInto(v).reduce((left, [u, w]) => (helps(u) ? left - w : left), this.threshold[v]);
  }

  isLinear(v: number): boolean {
    return !this.seeds && !this.offers[v];
  }

  /** The payments that are the cheapest for some deficit, by rising amount. Without offers: the whole threshold. */
  levels(v: number): Level[] {
    const threshold = this.threshold[v];
    const levels: Level[] = [];
    const inFull = { amount: threshold, price: this.seeds ? this.cost[v] : this.cost[v] * threshold };
    for (const offer of this.offers[v] ?? [inFull]) {
      const amount = min(offer.amount, threshold);
      while (levels.length > 0 && levels[levels.length - 1].price >= offer.price) levels.pop();
      if (amount > (levels.at(-1)?.amount ?? 0n)) levels.push({ amount, price: offer.price });
    }
    return levels;
  }

  /** The cheapest payment for a deficit, if there is any. */
  payment(v: number, deficit: bigint): Level | undefined {
    if (deficit <= 0n) return { amount: 0n, price: 0n };
    if (this.isLinear(v)) return { amount: deficit, price: this.cost[v] * deficit };
    return this.levels(v).find(({ amount }) => amount >= deficit);
  }

  /** Adds to `offset` the price of a deficit that `v` has in some optimal solution. */
  book(v: number, deficit: bigint): void {
    const payment = this.payment(v, deficit);
    demand(payment, "no offer is enough for the vertex");
    this.offset += this.unit * payment.price;
  }

  /** Removes the arc from `u` to `v` and lowers the threshold of `v` by its weight, which makes no solution dearer. */
  grant(u: number, v: number): void {
    this.threshold[v] -= this.weight(u, v);
    this.incoming(v).delete(u);
    this.outgoing(u).delete(v);
  }

  /** Removes `v` and its arcs, without granting their weight to anyone. */
  remove(v: number): void {
    for (const u of this.incoming(v).keys()) this.outgoing(u).delete(v);
    for (const head of this.outgoing(v)) this.incoming(head).delete(v);
    this.outgoing(v).clear();
    this.incoming(v).clear();
    this.isRemoved[v] = true;
  }

  /** The graph on `members` alone, numbered in their order. Arcs from outside are granted, unless they are withheld. */
  induced(members: readonly number[], isWithheld: (u: number, v: number) => boolean = () => false): Graph {
    const place = new Map(members.map((v, i) => [v, i]));
    const part = new Graph(this.seeds, this.spare);
    for (const v of members) {
      const deficit = this.deficit(v, (u) => !place.has(u) && !isWithheld(u, v));
      part.add(max(0n, deficit), this.cost[v], this.offers[v]);
    }
    for (const [i, v] of members.entries()) {
      for (const [u, w] of this.arcsInto(v)) if (place.has(u)) part.setWeight(place.get(u) as number, i, w);
    }
    return part;
  }

  private incoming(v: number): Map<number, bigint> {
    this.copiedIn[v] ??= new Map(this.initial.into(v));
    return this.copiedIn[v];
  }

  private outgoing(u: number): Set<number> {
    this.copiedOut[u] ??= new Set(this.initial.headsFrom(u));
    return this.copiedOut[u];
  }
}
