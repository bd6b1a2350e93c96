import { min } from "../../util/integers.js";
import { demand } from "./fields.js";
import type { Arc, Graph } from "./graph.js";

/** Every number here is whole and stays below 2⁵³, where doubles are exact. */
const MAX_NUMBER = 2n ** 52n;

/** Compressed adjacency lists. */
export class Arcs {
  readonly start: Int32Array;
  readonly other: Int32Array;
  readonly weight: Float64Array;

  constructor(lists: readonly (readonly Arc[])[]) {
    this.start = new Int32Array(lists.length + 1);
    for (const [v, arcs] of lists.entries()) this.start[v + 1] = this.start[v] + arcs.length;
    this.other = Int32Array.from(lists.flat(), ([other]) => other);
    this.weight = Float64Array.from(lists.flat(), ([, weight]) => Number(weight));
  }
}

/** A set of active vertices that can grow and be undone. A vertex activates by itself once it would cost nothing. */
export class Cascade {
  /** The active vertices are the first `count` entries, in the order of their activation. */
  readonly trail: Int32Array;
  count = 0;
  readonly active: Uint8Array;
  /** The weight that each vertex still lacks, less the largest deficit that it can make up for free. */
  readonly missing: Float64Array;
  /** The value of `missing` for each vertex while no vertex is active. */
  readonly unaided: Float64Array;
  /** The least positive price of any deficit of a vertex that is inactive at the start. */
  readonly cheapest: number;
  private readonly out: Arcs;
  /**
   * The price of one unit of each vertex's incentive. Where that is 0, `levels` lists its payments as amount, price,
   * amount, price and so on.
   */
  private readonly rate: Float64Array;
  private readonly levels: number[][] = [];

  /** Prices above `claim` are lowered to `claim`. */
  constructor(graph: Graph, claim: bigint) {
    const { size, threshold } = graph;
    this.trail = new Int32Array(size);
    this.active = new Uint8Array(size);
    this.missing = new Float64Array(size);
    this.rate = new Float64Array(size);
    demand(claim < MAX_NUMBER, "the claim is too large for a search; scale the part first");
    for (let v = 0; v < size; v++) {
      demand(2n * threshold[v] - graph.deficit(v) < MAX_NUMBER, "its weights are too large; scale the part first");
      const levels = graph.levels(v);
      const free = levels[0]?.price === 0n ? (levels.shift()?.amount as bigint) : 0n;
      this.missing[v] = Number(threshold[v] - free);
      this.rate[v] = graph.isLinear(v) ? Number(min(graph.cost[v], claim)) : 0;
      this.levels.push(levels.flatMap(({ amount, price }) => [Number(amount - free), Number(min(price, claim))]));
    }
    this.unaided = this.missing.slice();
    this.out = new Arcs(threshold.map((_, v) => graph.arcsFrom(v)));
    for (let v = 0; v < size; v++) if (this.missing[v] <= 0) this.activate(v);
    this.cheapest = this.missing.reduce(
      (least, _, v) => (this.active[v] ? least : Math.min(least, this.price(v, 1))),
      Infinity,
    );
  }

  /** What it costs to activate the inactive vertex `v`. A product too large to be exact is still above every claim. */
  price(v: number, missing: number = this.missing[v]): number {
    if (this.rate[v] > 0) return this.rate[v] * missing;
    const levels = this.levels[v];
    for (let k = 0; k < levels.length; k += 2) if (levels[k] >= missing) return levels[k + 1];
    return Infinity;
  }

  activate(first: number): void {
    const { trail, active, missing } = this;
    const { start, other, weight } = this.out;
    if (active[first]) return;
    let end = this.count;
    active[first] = 1;
    trail[end++] = first;
    for (let next = this.count; next < end; next++) {
      for (let a = start[trail[next]], last = start[trail[next] + 1]; a < last; a++) {
        const v = other[a];
        missing[v] -= weight[a];
        if (missing[v] > 0 || active[v]) continue;
        active[v] = 1;
        trail[end++] = v;
      }
    }
    this.count = end;
  }

  /** Goes back to the state in which `count` vertices were active. */
  undo(count: number): void {
    const { trail, active, missing } = this;
    const { start, other, weight } = this.out;
    while (this.count > count) {
      const u = trail[--this.count];
      active[u] = 0;
      for (let a = start[u], last = start[u + 1]; a < last; a++) missing[other[a]] += weight[a];
    }
  }
}
