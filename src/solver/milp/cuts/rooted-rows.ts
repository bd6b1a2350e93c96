import type { FastNetwork } from "../../../instance/scaling.js";
import { type AnchoredRow, MIN_VIOLATION } from "./anchored-rows.js";

const PARAMETERS = {
  maxRootDegree: 80,
  /** A member's in-degree is at most this many times the root's, and so many more. */
  maxMemberDegree: { times: 2, more: 4 },
  /** Members join by falling deficit, which their being before the root raises by up to this. */
  precedenceWeight: 0.9,
} as const;

const [OUTSIDER, MEMBER] = [1, 2];

/**
 * Finds anchored rows of one shape, which is quick to search and suits clustered graphs: the set is a root and some of
 * its in-neighbours, the root anchors its other in-neighbours, and all vertices beyond are granted.
 */
export class RootedRowFinder {
  steps = 0;
  private readonly role: Uint8Array;
  /** Each in-neighbour's arc to the root. */
  private readonly arc: Int32Array;
  private readonly deficit: Float64Array;
  private readonly share: Float64Array;

  constructor(private readonly network: FastNetwork) {
    this.role = new Uint8Array(network.size);
    this.arc = new Int32Array(network.size);
    this.deficit = new Float64Array(network.size);
    this.share = new Float64Array(network.size);
  }

  find(root: number, seeded: Float64Array, before: Float64Array): AnchoredRow | undefined {
    const { role, arc, deficit, share } = this;
    const { start, vertex } = this.network.in;
    if (start[root + 1] - start[root] > PARAMETERS.maxRootDegree || this.network.threshold[root] === 0)
      return undefined;
    const near = Array.from(vertex.subarray(start[root], start[root + 1]));
    for (const [i, u] of near.entries()) {
      role[u] = OUTSIDER;
      arc[u] = start[root] + i;
    }
    const rank = (u: number): number => deficit[u] + PARAMETERS.precedenceWeight * before[arc[u]];
    const { times, more } = PARAMETERS.maxMemberDegree;
    const candidates = near
      .filter((u) => seeded[u] < before[arc[u]] && this.leavesDeficit(u, root, times * near.length + more))
      .sort((u, v) => rank(v) - rank(u));
    deficit[root] = this.network.threshold[root];
    let value = seeded[root] + this.raiseShares(root, seeded, before);
    let best: AnchoredRow | undefined;
    let least = 1 - MIN_VIOLATION;
    for (const member of candidates) {
      value += share[member] * (seeded[member] - before[arc[member]]);
      role[member] = MEMBER;
      value += this.raiseShares(member, seeded, before);
      if (value >= least) continue;
      least = value;
      best = { seeds: [[root, 1]], arcs: [] };
      for (const u of near) {
        if (role[u] === MEMBER) best.seeds.push([u, share[u]]);
        else best.arcs.push([arc[u], share[u]]);
      }
    }
    for (const u of near) role[u] = share[u] = 0;
    this.steps += 30 * near.length;
    return best;
  }

  /** Whether `v` still lacks something when everything beyond the root's in-neighbours is active. */
  private leavesDeficit(v: number, root: number, maxDegree: number): boolean {
    const { start, vertex, weight } = this.network.in;
    if (start[v + 1] - start[v] > maxDegree) return false;
    let left = this.network.threshold[v];
    for (let a = start[v]; a < start[v + 1]; a++) if (!this.role[vertex[a]] && vertex[a] !== root) left -= weight[a];
    this.deficit[v] = left;
    this.steps += start[v + 1] - start[v];
    return left > 0;
  }

  /** Lets each helper count enough for a new member too, and returns what that adds to the row's value. */
  private raiseShares(member: number, seeded: Float64Array, before: Float64Array): number {
    const { role, share, arc } = this;
    const { start, vertex, weight } = this.network.in;
    let rise = 0;
    for (let a = start[member]; a < start[member + 1]; a++) {
      const u = vertex[a];
      const needed = Math.min(1, weight[a] / this.deficit[member]);
      if (!role[u] || needed <= share[u]) continue;
      rise += (needed - share[u]) * (role[u] === MEMBER ? seeded[u] : before[arc[u]]);
      share[u] = needed;
    }
    return rise;
  }
}
