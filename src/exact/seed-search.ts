import type { FastNetwork } from "../instance/scaling.js";
import type { Schedule } from "../spread/schedule.js";
import type { Spreading } from "../spread/spreader.js";
import type { Work } from "../util/work.js";

const STEPS_PER_YIELD = 1e6;

/**
 * Exact TSSW by branching on a fort. While the cascade is stalled, the inactive vertices are a fort, and every target
 * set that extends the current seeds meets it. The k-th branch seeds the k-th candidate of a small fort and excludes
 * the earlier ones. Forts with no candidate in common need a seed each, which is the bound. Whole numbers throughout.
 */
export class SeedSearch {
  /** The order of the last solution found, and by how much it stayed under its budget. */
  found: { schedule: Schedule; spare: number } | undefined;
  private readonly excluded: Uint8Array;
  /** Most influential first: activating those first leaves a fort of weak candidates, whose branches end soon. */
  private readonly vertices: number[];
  private reported = 0;

  constructor(
    private readonly network: FastNetwork,
    private readonly spreader: Spreading,
  ) {
    const { size, threshold } = network;
    const { start, vertex, weight } = network.out;
    this.excluded = new Uint8Array(size);
    const influence = new Float64Array(size);
    for (let v = 0; v < size; v++) {
      for (let a = start[v]; a < start[v + 1]; a++) influence[v] += weight[a] / (threshold[vertex[a]] || 1);
    }
    this.vertices = Array.from(influence.keys()).sort((u, v) => influence[v] - influence[u]);
  }

  /** Whether some seeds that cost less than `budget` complete the cascade. */
  *succeeds(budget: number): Work<boolean> {
    const { spreader, excluded } = this;
    const { cost } = this.network;
    if (budget <= 0) return false;
    if (spreader.complete) {
      this.found = { schedule: spreader.schedule(), spare: budget };
      return true;
    }
    if (spreader.steps - this.reported > STEPS_PER_YIELD) {
      yield 5 * (spreader.steps - this.reported);
      this.reported = spreader.steps;
    }
    const mark = spreader.count;
    const tried: number[] = [];
    let success = false;
    for (const v of this.branches(budget)) {
      if (excluded[v]) continue;
      spreader.activate(v);
      success = yield* this.succeeds(budget - cost[v]);
      // Whatever v activates is no better a seed than v, unless it is cheaper.
      for (let i = mark; i < spreader.count; i++) {
        const u = spreader.trail[i];
        if (!excluded[u] && cost[u] >= cost[v]) excluded[tried[tried.push(u) - 1]] = 1;
      }
      spreader.undo(mark);
      if (success) break;
    }
    for (const v of tried) excluded[v] = 0;
    return success;
  }

  /** The candidates of the smallest of some disjoint forts; none if those forts use up the budget. */
  private branches(budget: number): number[] {
    const { spreader } = this;
    const { cost } = this.network;
    const mark = spreader.count;
    let smallest: number[] | undefined;
    let left = budget;
    while (left > 0 && !spreader.complete) {
      const candidates = this.fortCandidates(left);
      if (!smallest || candidates.length < smallest.length) smallest = candidates;
      left -= candidates.reduce((least, v) => Math.min(least, cost[v]), Infinity);
      for (const v of candidates) spreader.activate(v);
    }
    spreader.undo(mark);
    return left > 0 && smallest ? smallest : [];
  }

  /** Activates every candidate that leaves something inactive. Those that do not are the candidates of a fort. */
  private fortCandidates(budget: number): number[] {
    const { spreader, excluded } = this;
    const { cost } = this.network;
    const mark = spreader.count;
    const candidates: number[] = [];
    for (const v of this.vertices) {
      if (spreader.active[v] || excluded[v] || cost[v] >= budget) continue;
      // A vertex that activates a known candidate completes the cascade, as that one does.
      if (candidates.length > 0 && spreader.reaches(v, candidates[candidates.length - 1])) {
        candidates.push(v);
        continue;
      }
      const before = spreader.count;
      spreader.activate(v);
      if (!spreader.complete) continue;
      spreader.undo(before);
      candidates.push(v);
    }
    spreader.steps += this.vertices.length;
    spreader.undo(mark);
    return candidates;
  }
}
