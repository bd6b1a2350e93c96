import { degrees, type FastNetwork } from "../../../instance/scaling.js";
import type { Random } from "../../../util/random.js";
import type { Cover } from "./cover.js";

/** A helper counts as this many vertices of its own, and up to `noise` more at random, beside those that it will need. */
const PARAMETERS = { ownBurden: 0.3, noise: 0.6 } as const;

/**
 * Finds forts: sets in which no vertex reaches its threshold from outside alone, so that one must be seeded.
 * In a fort of depth k, no vertex reaches it even with k − 1 members' help. The first member to activate unseeded then
 * follows k seeds of the fort, so the fort holds k seeds, or nothing but seeds.
 */
export class FortFinder {
  /** Arcs visited so far. */
  steps = 0;
  /** The weight that a member must get from other members to be short of its threshold by the depth's margin. */
  private readonly needed: Float64Array;
  /** The weight that each vertex gets from the current set. */
  private readonly held: Float64Array;
  private readonly inside: Uint8Array;
  private readonly essential: Uint8Array;
  private readonly degree: Float64Array;
  private readonly heaviest: Float64Array;
  private readonly score: Float64Array;
  private depth = 0;

  constructor(
    private readonly network: FastNetwork,
    private readonly random: Random,
  ) {
    const { size } = network;
    const { start, weight } = network.in;
    this.degree = degrees(network);
    this.heaviest = this.degree.map((_, v) =>
      weight.subarray(start[v], start[v + 1]).reduce((a, b) => Math.max(a, b), 1),
    );
    this.needed = new Float64Array(size);
    this.held = new Float64Array(size);
    this.score = new Float64Array(size);
    this.inside = new Uint8Array(size);
    this.essential = new Uint8Array(size);
  }

  /** The union of all forts of this depth among the candidates. It is such a fort itself, unless it is empty. */
  core(candidates: readonly number[], depth: number): number[] {
    this.setDepth(depth);
    for (const v of candidates) this.add(v);
    for (const v of candidates) if (this.inside[v] && this.held[v] < this.needed[v]) this.peel(v);
    return this.release(candidates);
  }

  /** A minimal fort of this depth within the fort `members`, dropping vertices of high `mass` first. */
  shrink(members: readonly number[], depth: number, mass: Float64Array, noise: number): Cover {
    this.setDepth(depth);
    for (const v of members) this.add(v);
    return this.minimise(members, mass, noise);
  }

  /**
   * Grows a fort outward from `root`, through the vertices of `allowed`, a core of this depth. `caution` is the mass
   * that each vertex still to be added is expected to bring. Gives up at `maxMass` or `maxSize`.
   */
  grow(root: number, plan: GrowthPlan): Cover | undefined {
    this.setDepth(plan.depth);
    const members = [root];
    let mass = plan.mass[root];
    this.add(root);
    for (let i = 0; i < members.length; i++) {
      const v = members[i];
      if (this.held[v] >= this.needed[v]) continue;
      for (const u of this.helpers(v, plan)) {
        this.add(u);
        members.push(u);
        mass += plan.mass[u];
        if (this.held[v] >= this.needed[v]) break;
      }
      if (this.held[v] < this.needed[v] || mass >= plan.maxMass || members.length > plan.maxSize) {
        this.release(members);
        return undefined;
      }
    }
    return this.minimise(members, plan.mass, plan.caution);
  }

  /** The in-neighbours of `v` that could join, the most promising first. */
  private helpers(v: number, { allowed, mass, caution }: GrowthPlan): number[] {
    const { start, vertex, weight } = this.network.in;
    const { score, needed, held } = this;
    const found: number[] = [];
    for (let a = start[v]; a < start[v + 1]; a++) {
      const u = vertex[a];
      if (this.inside[u] || !allowed[u] || weight[a] === 0) continue;
      const followers = Math.max(0, needed[u] - held[u]) / this.heaviest[u];
      const burden = mass[u] + caution * (PARAMETERS.ownBurden + followers + PARAMETERS.noise * this.random.next());
      score[u] = burden / Math.min(weight[a], needed[v] - held[v]);
      found.push(u);
    }
    this.steps += 4 * (start[v + 1] - start[v]);
    return found.sort((a, b) => score[a] - score[b]);
  }

  private minimise(members: readonly number[], mass: Float64Array, noise: number): Cover {
    const { score, inside, essential } = this;
    for (const v of members) score[v] = mass[v] + noise * this.random.next();
    let left = members.length;
    for (const v of members.toSorted((a, b) => score[b] - score[a])) {
      if (!inside[v]) continue;
      const { removed, intact } = this.peel(v);
      if (intact && removed.length < left) left -= removed.length;
      else {
        for (const u of removed) this.add(u);
        essential[v] = 1;
      }
    }
    this.steps += 10 * members.length;
    const kept = this.release(members);
    return { members: Int32Array.from(kept).sort(), demand: Math.min(this.depth, kept.length) };
  }

  /** Removes `first` and all that then activates. Stops short at an essential vertex, without which nothing remains. */
  private peel(first: number): { removed: number[]; intact: boolean } {
    const { start, vertex, weight } = this.network.out;
    const { inside, held, needed, essential } = this;
    const removed = [first];
    let intact = true;
    inside[first] = 0;
    for (let i = 0; i < removed.length; i++) {
      const u = removed[i];
      this.steps += start[u + 1] - start[u];
      for (let a = start[u]; a < start[u + 1]; a++) {
        const v = vertex[a];
        held[v] -= weight[a];
        if (!intact || !inside[v] || held[v] >= needed[v]) continue;
        if (essential[v]) intact = false;
        inside[v] = 0;
        removed.push(v);
      }
    }
    return { removed, intact };
  }

  private add(u: number): void {
    this.inside[u] = 1;
    this.pass(u, 1);
  }

  /** Empties the current set, which lies within `members`, and returns it. */
  private release(members: readonly number[]): number[] {
    const kept = members.filter((v) => this.inside[v]);
    for (const u of kept) {
      this.inside[u] = this.essential[u] = 0;
      this.pass(u, -1);
    }
    return kept;
  }

  private pass(u: number, sign: number): void {
    const { start, vertex, weight } = this.network.out;
    for (let a = start[u]; a < start[u + 1]; a++) this.held[vertex[a]] += sign * weight[a];
    this.steps += start[u + 1] - start[u];
  }

  private setDepth(depth: number): void {
    if (depth === this.depth) return;
    this.depth = depth;
    const { size, threshold } = this.network;
    for (let v = 0; v < size; v++) this.needed[v] = this.degree[v] - threshold[v] + 1 + (depth - 1) * this.heaviest[v];
  }
}

export interface GrowthPlan {
  readonly depth: number;
  readonly allowed: Uint8Array;
  readonly mass: Float64Array;
  readonly caution: number;
  readonly maxMass: number;
  readonly maxSize: number;
}
