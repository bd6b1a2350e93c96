import { type FastNetwork, transposed } from "../../../instance/scaling.js";
import { Heap } from "../../../util/heap.js";
import type { Random } from "../../../util/random.js";
import { type Enumeration, WHOLE_TREE } from "../../search/payments/enumeration.js";
import { Outcome } from "../../search/payments/tree.js";
import { closedSetTree } from "../../search/payments/trees.js";
import type { KernelSlot } from "../../search/payments/vector-tree.js";
import { Purchases } from "../../subsolver/purchases.js";
import type { AnchoredRow } from "./anchored-rows.js";

const PARAMETERS = {
  /** Each set grows by default to a size that is drawn from this range. */
  size: [10, 70],
  /** Growth shuns seeded vertices by a weight up to `caution`, and adds up to `noise` to each vertex's score. */
  caution: 0.5,
  noise: 0.3,
  /** A vertex of more arcs than this joins no set. */
  maxMemberDegree: 100,
  /** An arc into the set is withheld if its value is below a level that is drawn up to this. */
  maxWithheld: 0.2,
  /** The point must fall short of the demand by this much. */
  minViolation: 0.05,
  /** No larger demand is tried, and a search gives up after this many ticks. */
  maxDemand: 8,
  maxSearchTicks: 5e6,
  ticks: { perStep: 6, perSet: 500, perSearch: 2e4 },
} as const;

/**
 * Finds rank rows: Σ x(member) + Σ [a withheld arc helps its head] ≥ k, where an exact search shows that a set needs k
 * seeds even if all its other arcs from outside are granted from the start. The row holds because a withheld arc that
 * helps does no more than a seed on its head would. A fort is the case with k = 1 and nothing withheld.
 */
export class RankRowFinder {
  ticks = 0;
  private readonly queue: Heap;
  private readonly slot: KernelSlot = {};
  /** Each member's place in the set, or −1. */
  private readonly place: Int32Array;
  /** What each member lacks once its arcs are granted. */
  private readonly deficit: Float64Array;

  constructor(
    private readonly network: FastNetwork,
    private readonly random: Random,
    private readonly sizes: readonly [least: number, most: number] = PARAMETERS.size,
    private readonly certifies = false,
  ) {
    this.queue = new Heap(network.size);
    this.place = new Int32Array(network.size).fill(-1);
    this.deficit = new Float64Array(network.size);
  }

  /** The row of a set around `root`, scaled to a right side of 1, if the point violates it. */
  find(root: number, seeded: Float64Array, before: Float64Array): AnchoredRow | undefined {
    const { place } = this;
    const { start, vertex } = this.network.in;
    const level = PARAMETERS.maxWithheld * this.random.next();
    const members = this.stalled(this.grow(root, seeded), (a) => before[a] > level);
    const withheld: number[] = [];
    let mass = 0;
    for (const [i, v] of members.entries()) {
      place[v] = i;
      mass += seeded[v];
      for (let a = start[v]; a < start[v + 1]; a++) {
        if (place[vertex[a]] >= 0 || before[a] > level) continue;
        withheld.push(a);
        mass += before[a];
      }
    }
    const demand = Math.ceil(mass + PARAMETERS.minViolation);
    const tree = members.length > 0 && demand <= PARAMETERS.maxDemand && this.refutation(this.inside(members), demand);
    for (const v of members) place[v] = -1;
    if (!tree) return undefined;
    const rank = this.certifies ? { demand, tree: Array.from(tree.log()) } : undefined;
    return { seeds: members.map((v) => [v, 1 / demand]), arcs: withheld.map((a) => [a, 1 / demand]), rank };
  }

  /** Adds the vertex that gets the largest share of its threshold from the set, again and again. */
  private grow(root: number, seeded: Float64Array): number[] {
    const { queue, place, random } = this;
    const { threshold, out } = this.network;
    const { start, vertex, weight } = out;
    const [least, most] = this.sizes;
    const size = least + random.below(most - least);
    const caution = PARAMETERS.caution * random.next();
    const members: number[] = [];
    for (queue.set(root, 0); queue.size > 0 && members.length < size; ) {
      const u = queue.pop();
      if (start[u + 1] - start[u] > PARAMETERS.maxMemberDegree) continue;
      place[u] = members.push(u) - 1;
      for (let a = start[u]; a < start[u + 1]; a++) {
        const v = vertex[a];
        if (place[v] >= 0) continue;
        const key = queue.has(v) ? queue.key[v] : caution * seeded[v] - PARAMETERS.noise * random.next();
        queue.set(v, key - weight[a] / (threshold[v] || 1));
      }
      this.ticks += 10 * PARAMETERS.ticks.perStep * (start[u + 1] - start[u]);
    }
    queue.clear();
    this.ticks += PARAMETERS.ticks.perSet;
    return members;
  }

  /** The members that the granted arcs do not activate. The others become outsiders, whose arcs may be granted too. */
  private stalled(members: readonly number[], isGranted: (arc: number) => boolean): number[] {
    const { place, deficit } = this;
    const { start, vertex, weight } = this.network.in;
    for (let left = members; ; ) {
      const kept = left.filter((v) => {
        deficit[v] = this.network.threshold[v];
        for (let a = start[v]; a < start[v + 1]; a++) if (place[vertex[a]] < 0 && isGranted(a)) deficit[v] -= weight[a];
        this.ticks += PARAMETERS.ticks.perStep * (start[v + 1] - start[v]);
        if (deficit[v] <= 0) place[v] = -1;
        return deficit[v] > 0;
      });
      if (kept.length === left.length) return kept;
      left = kept;
    }
  }

  /** The network on the members, with their deficits as thresholds and a cost of 1 each. */
  private inside(members: readonly number[]): FastNetwork {
    const { place, deficit } = this;
    const { start, vertex, weight } = this.network.in;
    const [ends, sources, weights] = [[0], [] as number[], [] as number[]];
    for (const v of members) {
      for (let a = start[v]; a < start[v + 1]; a++) {
        if (place[vertex[a]] < 0) continue;
        sources.push(place[vertex[a]]);
        weights.push(weight[a]);
      }
      ends.push(sources.length);
    }
    const incoming = {
      start: new Int32Array(ends),
      vertex: new Int32Array(sources),
      weight: new Float64Array(weights),
    };
    const threshold = new Float64Array(members.map((v) => deficit[v]));
    const cost = new Float64Array(members.length).fill(1);
    return { size: members.length, directed: true, in: incoming, out: transposed(incoming), threshold, cost };
  }

  /** Returns the search if it shows, within its ticks, that the set needs at least `demand` seeds. */
  private refutation(network: FastNetwork, demand: number): Enumeration | undefined {
    const tree = closedSetTree(
      new Purchases({ problem: "tssw", required: [], forbidden: [] }, network),
      this.slot,
      this.certifies,
    );
    const isMet = tree.start({ quota: network.size, limit: demand - 1 }, WHOLE_TREE);
    const holds = !isMet && tree.run(PARAMETERS.maxSearchTicks) === Outcome.Refuted;
    this.ticks += PARAMETERS.ticks.perSearch + tree.ticks;
    return holds ? tree : undefined;
  }
}
