import { min } from "../../util/integers.js";
import { Arcs, Cascade } from "./cascade.js";
import { CERTIFICATE_LIMITS, demand, whole, withinLimit } from "./fields.js";
import type { Graph } from "./graph.js";

/**
 * Follows a dynamic program for incentives of any size. A remainder is a set of vertices, which is left to pay for when
 * all others are active. Its cost is that of its connected components together.
 */
export class Remainders {
  private readonly known = new Map<string, number>();
  private readonly cascade: Cascade;
  private readonly pairs: Arcs;
  private readonly leastCost: number;
  private readonly seen: Uint8Array;
  private readonly queue: Int32Array;
  private readonly bits: number[];

  constructor(
    graph: Graph,
    private readonly claim: bigint,
  ) {
    const { size, threshold } = graph;
    withinLimit(size, CERTIFICATE_LIMITS.remainderVertices, "vertices in a part with remainders");
    demand(
      graph.spare === 0 && threshold.every((_, v) => graph.isLinear(v)),
      "it needs incentives of any size for everyone",
    );
    demand(
      threshold.every((own) => own < 2n ** 36n),
      "its weights are too large; scale the part first",
    );
    this.cascade = new Cascade(graph, claim);
    this.pairs = new Arcs(threshold.map((_, v) => graph.pairs(v)));
    this.leastCost = Number(graph.cost.reduce(min, claim));
    this.seen = new Uint8Array(size);
    this.queue = new Int32Array(size);
    this.bits = new Array<number>(Math.ceil(size / 16)).fill(0);
  }

  /** Some member of the set is paid first. So it costs at least the bound if it does whichever that is. */
  learn([set, stated]: readonly unknown[]): void {
    const { cascade, seen } = this;
    demand(typeof set === "string" && set.length <= 64 && /^[0-9a-f]+$/.test(set), "a set is not in hexadecimal");
    const bound = Number(min(whole(stated), this.claim));
    const root = cascade.count;
    for (let v = 0; v < seen.length; v++) {
      const digit = Number.parseInt(set[set.length - 1 - (v >> 2)] ?? "0", 16);
      if ((digit & (1 << (v & 3))) === 0) cascade.activate(v);
    }
    const count = cascade.count;
    demand(count < seen.length, "nothing is left of the remainder");
    for (let v = 0, isKnown = this.boundOfRest() >= bound; v < seen.length && !isKnown; v++) {
      const price = cascade.active[v] ? Infinity : cascade.price(v);
      if (price >= bound) continue;
      cascade.activate(v);
      demand(price + this.boundOfRest() >= bound, "a first payment leads to less than the bound");
      cascade.undo(count);
    }
    this.bits.fill(0);
    for (let v = 0; v < seen.length; v++) if (!cascade.active[v]) this.bits[v >> 4] |= 1 << (v & 15);
    this.known.set(String.fromCharCode(...this.bits), bound);
    withinLimit(this.known.size, CERTIFICATE_LIMITS.remainders, "remainders in a claim");
    cascade.undo(root);
  }

  conclude(): void {
    demand(this.boundOfRest() >= this.claim, "the remainders add up to less than the claim");
  }

  /** For all that are inactive, up to the claim. */
  private boundOfRest(): number {
    const { seen } = this;
    const claim = Number(this.claim);
    let total = 0;
    seen.set(this.cascade.active);
    for (let v = 0; v < seen.length; v++) {
      if (!seen[v]) total = Math.min(claim, total + Math.min(claim, this.boundOfComponent(v)));
    }
    return total;
  }

  /** The best of three: what is known, the cheapest first payment, and what the members lack beyond all their pairs. */
  private boundOfComponent(root: number): number {
    const { cascade, seen, queue, bits } = this;
    const { active, missing } = cascade;
    const { start, other, weight } = this.pairs;
    let cheapest = Infinity;
    let lacking = 0;
    bits.fill(0);
    seen[root] = 1;
    queue[0] = root;
    for (let next = 0, end = 1; next < end; next++) {
      const v = queue[next];
      bits[v >> 4] |= 1 << (v & 15);
      cheapest = Math.min(cheapest, cascade.price(v));
      lacking += missing[v];
      for (let a = start[v], last = start[v + 1]; a < last; a++) {
        const u = other[a];
        if (u < v && !active[u]) lacking -= weight[a];
        if (seen[u]) continue;
        seen[u] = 1;
        queue[end++] = u;
      }
    }
    return Math.max(this.known.get(String.fromCharCode(...bits)) ?? 0, cheapest, this.leastCost * lacking);
  }
}
