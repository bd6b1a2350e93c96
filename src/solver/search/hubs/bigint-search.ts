import type { Network } from "../../../instance/network.js";
import { ExactSpreader } from "../../../instance/spread/exact-spreader.js";
import type { Schedule } from "../../../instance/spread/schedule.js";
import { ceilDiv, max, min } from "../../../util/integers.js";
import type { Work } from "../../../util/work.js";
import type { RemainderSearch } from "./remainder-search.js";

/** A connected set of inactive vertices. `first` is the vertex to pay next, once `bound` is known to be the optimum. */
interface Remainder {
  readonly members: readonly number[];
  bound: bigint;
  first?: number;
}

/**
 * Exact OTVW on integers that doubles cannot hold. It branches on every vertex, since which payments can wait may hang on
 * the last digit. A `RemainderSearch` on the rounded network bounds each remainder to within the rounding, so the exact
 * search visits only nearly optimal orders.
 */
export class BigIntSearch {
  private readonly spreader: ExactSpreader;
  private readonly known = new Map<string, Remainder>();
  private readonly vertices: number[];

  /** `guide` searches a scaled copy of `network` whose unit is `unit`. */
  constructor(
    private readonly network: Network,
    private readonly guide: RemainderSearch,
    private readonly unit: bigint,
  ) {
    this.spreader = new ExactSpreader(network);
    this.vertices = [...this.spreader.active.keys()];
  }

  /**
   * A lower bound on the cost of the inactive vertices among `vertices`. It is either their optimum or at least
   * `budget`.
   */
  *bound(budget: bigint, vertices: readonly number[] = this.vertices): Work<bigint> {
    const parts = this.remainders(vertices);
    yield 2000 * vertices.length;
    let total = parts.reduce((sum, part) => sum + part.bound, 0n);
    for (const raise of [this.estimate, this.branch]) {
      for (const part of parts) {
        if (total >= budget || part.first !== undefined) continue;
        total -= part.bound;
        yield* raise.call(this, part, budget - total);
        total += part.bound;
      }
    }
    return total;
  }

  /** An optimal order, once `bound` has returned less than its budget. */
  schedule(): Schedule {
    const { spreader } = this;
    while (!spreader.complete) spreader.activate(this.remainders(this.vertices)[0].first as number);
    return spreader.schedule();
  }

  private *estimate(part: Remainder, budget: bigint): Work {
    const { guide } = this;
    const [node, wanted] = [guide.graph.nodeOf(part.members), Number(ceilDiv(budget, this.unit))];
    while (guide.isOpen(wanted, node)) yield guide.advance(wanted, node);
    part.bound = max(part.bound, BigInt(guide.known(node)) * this.unit);
  }

  private *branch(part: Remainder, budget: bigint): Work {
    const { spreader } = this;
    const mark = spreader.count;
    let limit = budget;
    for (const v of part.members) {
      const price = this.network.cost[v] * spreader.missing[v];
      if (price >= limit) continue;
      spreader.activate(v);
      const total = price + (yield* this.bound(limit - price, part.members));
      spreader.undo(mark);
      if (total < limit) part.first = v;
      limit = min(limit, total);
    }
    part.bound = limit;
  }

  private remainders(vertices: readonly number[]): Remainder[] {
    const unvisited = new Set(vertices.filter((v) => !this.spreader.active[v]));
    const parts: Remainder[] = [];
    for (const root of unvisited) {
      const members = [root];
      unvisited.delete(root);
      for (const v of members) {
        for (const { start, vertex } of [this.network.in, this.network.out]) {
          for (let a = start[v]; a < start[v + 1]; a++) if (unvisited.delete(vertex[a])) members.push(vertex[a]);
        }
      }
      const key = members.sort((u, v) => u - v).join();
      const part = this.known.get(key) ?? { members, bound: 0n };
      this.known.set(key, part);
      parts.push(part);
    }
    return parts;
  }
}
