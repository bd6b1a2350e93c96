import { neighbourhoods } from "../../../instance/neighbourhoods.js";
import type { Purchases } from "../../subsolver/purchases.js";

/** A network as the hub search reads it: each vertex's neighbours in either direction, and what waiting can cost. */
export class Terrain {
  readonly size: number;
  /** How many 32-bit words a set of vertices takes. */
  readonly width: number;
  readonly threshold: Float64Array;
  readonly start: Int32Array;
  readonly vertex: Int32Array;
  /** By position in `vertex`: the weight of the arc from the neighbour and to it, each cut to its head's threshold. */
  readonly received: Float64Array;
  readonly given: Float64Array;
  /** The price of one unit of each vertex's deficit, or `Infinity` where units have no price of their own. */
  readonly rate: Float64Array;
  /** Each vertex's neighbours as a set. */
  readonly adjacent: Int32Array;

  constructor(private readonly purchases: Purchases) {
    const { network, terms } = purchases;
    const { size, threshold } = network;
    const { start, vertex, received, given } = neighbourhoods(network);
    this.size = size;
    this.width = (size + 31) >> 5;
    this.threshold = purchases.threshold;
    this.start = new Int32Array(size + 1);
    this.adjacent = new Int32Array(size * this.width);
    const arcs: { readonly other: number; readonly from: number; readonly to: number }[] = [];
    for (let v = 0; v < size; v++) {
      for (let a = start[v]; a < start[v + 1]; a++) {
        const other = vertex[a];
        const [from, to] = [Math.min(received[a], threshold[v]), Math.min(given[a], threshold[other])];
        if (from + to === 0) continue;
        arcs.push({ other, from, to });
        this.adjacent[v * this.width + (other >> 5)] |= 1 << other;
      }
      this.start[v + 1] = arcs.length;
    }
    this.vertex = Int32Array.from(arcs, ({ other }) => other);
    this.received = Float64Array.from(arcs, ({ from }) => from);
    this.given = Float64Array.from(arcs, ({ to }) => to);
    this.rate = network.cost.map((cost, v) => (this.isLinear(v) ? cost : Infinity));
    for (const v of terms.forbidden) this.rate[v] = Infinity;
  }

  /** Whether `v` takes incentives of any size, or would if it were not forbidden. */
  isLinear(v: number): boolean {
    return this.purchases.terms.problem === "otvw" && !this.purchases.network.offers?.[v];
  }

  /** The set of these vertices. */
  setOf(members: Iterable<number>): Int32Array {
    const set = new Int32Array(this.width);
    for (const v of members) set[v >> 5] |= 1 << v;
    return set;
  }

  price(v: number, deficit: number): number {
    if (deficit <= 0) return 0;
    return this.rate[v] < Infinity ? this.rate[v] * deficit : this.purchases.price(v, deficit);
  }

  /** The most that `v`'s price can rise when it loses this much weight. */
  loss(v: number, weight: number): number {
    return weight > 0 ? this.price(v, this.rate[v] < Infinity ? weight : this.threshold[v]) : 0;
  }
}
