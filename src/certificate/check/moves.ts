import type { Cascade } from "./cascade.js";
import { CERTIFICATE_LIMITS, withinLimit } from "./fields.js";
import type { Graph } from "./graph.js";
import { type Help, type Piece, Pieces } from "./pieces.js";

/**
 * Works out, from a list of hubs alone, which payments can wait. Among the cheapest orders of the inactive vertices
 * that reach a hub, take one with the fewest vertices before its first hub h. No set of those earlier vertices can move
 * to just after h at no loss. So they lie in the core of h: what is left after peeling off each vertex that can pass
 * all its neighbours at no loss. Within each component of the core that touches h they form a prelude: a set that is
 * cheaper wholly before h than with any of its members after h. A move is h with one prelude from each component.
 */
export class HubMoves {
  private readonly pieces: Pieces;
  /**
   * For each vertex v and each neighbour: the least deficit with which v can move behind that neighbour at no loss, or
   * `Infinity`.
   */
  private readonly needs: (readonly [other: number, deficit: number])[][];
  private readonly isCore: Uint8Array;

  constructor(
    private readonly graph: Graph,
    private readonly cascade: Cascade,
  ) {
    this.pieces = new Pieces(graph, cascade);
    this.isCore = new Uint8Array(graph.size);
    // By following u, a linear vertex v saves its rate on the whole arc from u, as long as it still misses that much.
    const saving = (u: number, v: number): bigint => (graph.isLinear(v) ? graph.cost[v] * graph.weight(u, v) : 0n);
    const isHarmless = (v: number, u: number): boolean =>
      graph.isLinear(u)
        ? saving(u, v) >= saving(v, u)
        : saving(u, v) >= this.pieces.loss(u, Number(graph.weight(v, u)));
    this.needs = graph.threshold.map((_, v) =>
      graph.pairs(v).map(([u]) => [u, isHarmless(v, u) ? Number(graph.weight(u, v)) : Infinity]),
    );
  }

  /** Calls `visit` with the price of each move that costs less than `limit`, while the cascade is as that move leaves it. */
  forEach(hubs: readonly number[], limit: number, visit: (price: number) => void): void {
    const { cascade } = this;
    this.pieces.work = 0;
    for (const hub of hubs) {
      if (hubs.some((other) => this.standsInFor(other, hub))) continue;
      const deficit = cascade.missing[hub];
      const pieces = this.components(hubs, hub).map((members) => this.pieces.of(members, hub));
      const mark = cascade.count;
      cascade.activate(hub);
      pieces.sort((a, b) => a.groups.length - b.groups.length);
      this.combine(pieces, [[0, 0]], { hub, deficit, limit, visit });
      cascade.undo(mark);
    }
  }

  /** The least price of activating `count` more vertices, none of them a hub. */
  withoutHubs(hubs: readonly number[], count: number): number {
    const { active } = this.cascade;
    if (count > active.length - this.cascade.count - hubs.length) return Infinity;
    let least = [0];
    for (const members of this.components(hubs)) {
      const own = this.pieces.of(members).byCount;
      const next = new Array<number>(least.length + own.length - 1).fill(Infinity);
      for (const [i, a] of least.entries())
        for (const [j, b] of own.entries()) next[i + j] = Math.min(next[i + j], a + b);
      least = next;
    }
    return Math.min(...least.slice(Math.max(0, count)));
  }

  /**
   * Whether hubs u and v can trade places in any order that has v as its first hub, at no loss. They must be twins:
   * linear, with equal costs, and with the same arcs to and from each other and every other inactive vertex. Then the
   * twin that misses less loses no more by the earlier place than the other does.
   */
  private standsInFor(u: number, v: number): boolean {
    const { graph, pieces } = this;
    const { active, missing } = this.cascade;
    if (missing[u] > missing[v] || (missing[u] === missing[v] && u >= v)) return false;
    if (!graph.isLinear(u) || !graph.isLinear(v) || graph.cost[u] !== graph.cost[v]) return false;
    const mirrors = (a: number, b: number): boolean =>
      this.needs[a].every(([x]) => {
        const y = x === b ? a : x;
        return (
          active[x] || (pieces.weight(a, x) === pieces.weight(b, y) && pieces.weight(x, a) === pieces.weight(y, b))
        );
      });
    return mirrors(u, v) && mirrors(v, u);
  }

  /**
   * The components of the inactive vertices that are not hubs. With `hub`, only the components of its core that touch
   * it.
   */
  private components(hubs: readonly number[], hub?: number): number[][] {
    const { isCore, needs } = this;
    const { active, missing } = this.cascade;
    const inactive: number[] = [];
    for (let v = 0; v < isCore.length; v++) isCore[v] = 1 - active[v];
    for (const v of hubs) isCore[v] = 0;
    for (let v = 0; v < isCore.length; v++) if (isCore[v]) inactive.push(v);
    for (const pending = hub === undefined ? [] : [...inactive]; pending.length > 0; ) {
      const v = pending.pop() as number;
      if (!isCore[v]) continue;
      let needed = 0;
      for (const arc of needs[v]) if (isCore[arc[0]] || arc[0] === hub) needed += arc[1];
      if (needed > missing[v]) continue;
      isCore[v] = 0;
      for (const arc of needs[v]) if (isCore[arc[0]]) pending.push(arc[0]);
    }
    const components: number[][] = [];
    for (const root of hub === undefined ? inactive : needs[hub].map(([u]) => u)) {
      if (!isCore[root]) continue;
      const members = [root];
      isCore[root] = 0;
      for (const v of members) {
        for (const [u] of needs[v]) {
          if (isCore[u]) members.push(u);
          isCore[u] = 0;
        }
      }
      components.push(members.sort((u, v) => u - v));
    }
    return components;
  }

  /**
   * Visits each move that takes one group of preludes from each of `pieces`. `sums` are the ways in which the pieces
   * chosen so far help the hub.
   */
  private combine(pieces: readonly Piece[], sums: readonly Help[], move: Move): void {
    const { cascade } = this;
    const { hub, deficit, limit } = move;
    if (pieces.length === 0) {
      const price = sums.reduce(
        (least, [weight, cost]) => Math.min(least, cost + this.pieces.price(hub, deficit - weight)),
        limit,
      );
      if (price < limit) move.visit(price);
      this.pieces.spend(cascade.active.length);
      return;
    }
    const [{ groups }, ...later] = pieces;
    // Up to this much help, the hub can still use all that the later pieces can add.
    const usable = later.reduce((left, { mostWeight }) => left - mostWeight, deficit);
    const mark = cascade.count;
    for (const { reached, helps } of groups) {
      const added: Help[] = [];
      this.pieces.spend(16 * sums.length * helps.length);
      withinLimit(sums.length * helps.length, CERTIFICATE_LIMITS.sums, "ways to help one hub");
      for (const [weight, cost] of sums) {
        for (const own of helps)
          if (cost + own[1] < limit) added.push([Math.min(deficit, weight + own[0]), cost + own[1]]);
      }
      if (added.length === 0) continue;
      for (const v of reached) cascade.activate(v);
      this.combine(later, this.pieces.front(added, hub, usable), move);
      cascade.undo(mark);
    }
  }
}

interface Move {
  readonly hub: number;
  readonly deficit: number;
  readonly limit: number;
  readonly visit: (price: number) => void;
}
