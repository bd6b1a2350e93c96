import type { Cascade } from "./cascade.js";
import { CERTIFICATE_LIMITS, withinLimit } from "./fields.js";
import type { Graph } from "./graph.js";

/** The weight that a set of vertices gives a hub, and the cost of activating that set. */
export type Help = readonly [weight: number, cost: number];

export interface Piece {
  /** The piece's preludes (see `HubMoves`), grouped by the members that are active once the hub has followed. */
  readonly groups: readonly { readonly reached: readonly number[]; readonly helps: readonly Help[] }[];
  readonly mostWeight: number;
  /** The least cost of activating 0, 1, 2, … members. */
  readonly byCount: readonly number[];
}

/** Solved pieces are forgotten when there are this many. */
const REMEMBERED = 200_000;

/**
 * Solves a few inactive vertices by dynamic programming over their subsets. A sum too large to be exact is above every
 * claim, and so decides nothing.
 */
export class Pieces {
  /** The operations spent on the present step, which count against a limit. */
  work = 0;
  private readonly known = new Map<string, Piece>();
  private readonly rate: number[];
  private readonly threshold: number[];
  private readonly weights: Map<number, number>[];

  constructor(
    graph: Graph,
    private readonly cascade: Cascade,
  ) {
    this.rate = graph.cost.map((cost, v) => (graph.isLinear(v) ? Number(cost) : Infinity));
    this.threshold = Array.from(cascade.unaided);
    this.weights = graph.cost.map((_, v) => new Map(graph.arcsInto(v).map(([u, weight]) => [u, Number(weight)])));
  }

  weight(u: number, v: number): number {
    return this.weights[v]?.get(u) ?? 0;
  }

  price(v: number, deficit: number): number {
    if (deficit <= 0) return 0;
    return this.rate[v] < Infinity ? this.rate[v] * deficit : this.cascade.price(v, deficit);
  }

  /** The most that `v`'s price can rise when it loses this much weight. */
  loss(v: number, weight: number): number {
    return weight > 0 ? this.price(v, this.rate[v] < Infinity ? weight : this.threshold[v]) : 0;
  }

  spend(work: number): void {
    this.work += work;
    withinLimit(this.work, CERTIFICATE_LIMITS.hubWork, "operations in the moves of one remainder");
  }

  /**
   * Drops each dominated help. Another help dominates it by giving more weight at no more cost, or by costing so much
   * less that the hub's price cannot rise by more. Up to the weight `usable`, a linear hub's price falls by its whole
   * rate.
   */
  front(helps: Help[], hub: number, usable: number): Help[] {
    const front: Help[] = [];
    for (const help of helps.sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
      const last = front.at(-1);
      if (last && help[1] - last[1] >= this.loss(hub, help[0] - last[0])) continue;
      if (this.rate[hub] < Infinity && help[0] <= usable) front.length = 0;
      while (front.length > 0 && front[front.length - 1][1] >= help[1]) front.pop();
      front.push(help);
    }
    return front;
  }

  of(members: readonly number[], hub?: number): Piece {
    withinLimit(members.length, CERTIFICATE_LIMITS.pieceVertices, "vertices in a piece");
    const key = `${hub} ${members} ${members.map((v) => this.cascade.missing[v])}`;
    if (this.known.size >= REMEMBERED) this.known.clear();
    const piece = this.known.get(key) ?? this.solve(members, hub ?? -1);
    this.known.set(key, piece);
    return piece;
  }

  private solve(members: readonly number[], hub: number): Piece {
    const subsets = 1 << members.length;
    this.spend(members.length * subsets);
    const received = (v: number): Float64Array => sumsOfSubsets(members.map((u) => this.weight(u, v)));
    const [inner, toHub] = [members.map(received), received(hub)];
    const missing = members.map((v) => this.cascade.missing[v]);
    const [fromHub, hubLoss] = [
      members.map((v) => this.weight(hub, v)),
      members.map((v) => this.loss(hub, this.weight(v, hub))),
    ];
    // `cost` is the least cost of activating just the subset, before the hub. In `patient`, some members may follow the
    // hub instead, and are charged what the hub loses by that.
    const [cost, patient] = [new Float64Array(subsets), new Float64Array(subsets)];
    const byCount = members
      .map(() => Infinity)
      .concat(Infinity)
      .fill(0, 0, 1);
    const preludes = [0];
    for (let subset = 1; subset < subsets; subset++) {
      let [before, after, count] = [Infinity, Infinity, 0];
      for (let i = 0; i < members.length; i++) {
        const rest = subset & ~(1 << i);
        if (rest === subset) continue;
        const deficit = missing[i] - inner[i][rest];
        before = Math.min(before, cost[rest] + this.price(members[i], deficit));
        after = Math.min(after, patient[rest] + hubLoss[i] + this.price(members[i], deficit - fromHub[i]));
        count++;
      }
      cost[subset] = before;
      patient[subset] = Math.min(before, after);
      byCount[count] = Math.min(byCount[count], before);
      if (before < after) preludes.push(subset);
    }
    const groups = new Map<number, Help[]>();
    for (const subset of hub < 0 ? [] : preludes) {
      let closed = subset;
      for (let before = -1; before !== closed; ) {
        before = closed;
        for (const [i, own] of inner.entries()) if (missing[i] <= own[closed] + fromHub[i]) closed |= 1 << i;
      }
      const helps = groups.get(closed) ?? [];
      helps.push([toHub[subset], cost[subset]]);
      groups.set(closed, helps);
    }
    return {
      groups: Array.from(groups, ([closed, helps]) => ({
        reached: members.filter((_, i) => closed & (1 << i)),
        helps: this.front(helps, hub, -1),
      })),
      mostWeight: preludes.reduce((most, subset) => Math.max(most, toHub[subset]), 0),
      byCount,
    };
  }
}

function sumsOfSubsets(values: readonly number[]): Float64Array {
  const sums = new Float64Array(1 << values.length);
  for (let subset = 1; subset < sums.length; subset++) {
    sums[subset] = sums[subset & (subset - 1)] + values[31 - Math.clz32(subset & -subset)];
  }
  return sums;
}
