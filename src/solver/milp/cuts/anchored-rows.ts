import { degrees, type FastNetwork } from "../../../instance/scaling.js";
import type { Random } from "../../../util/random.js";

/** Σ coefficient·x(member) + Σ coefficient·[the arc's tail comes before its head] ≥ 1. */
export interface AnchoredRow {
  readonly seeds: [vertex: number, coefficient: number][];
  /** Positions in `network.in`. */
  readonly arcs: [arc: number, coefficient: number][];
  /** For a rank row that is to be certified: the seeds that its set needs, and the log of the search that showed it. */
  readonly rank?: { readonly demand: number; readonly tree: readonly number[] };
}

const PARAMETERS = {
  /** A set grows to this many members, or `overshoot` past its best size so far. Rows are sought at the `checked` sizes. */
  maxMembers: 10,
  overshoot: 3,
  checked: new Set([2, 3, 4, 5, 6, 8, 10]),
  maxMemberDegree: 64,
  /** Growth shuns a vertex by a weight from this range for each outsider that it brings, and adds `noise` to its score. */
  caution: [0.05, 0.35],
  noise: 0.1,
  /** An in-neighbour counts as surely first once its arc's value is `sure` times the largest possible. An outsider counts as absent below `absent`. */
  sure: 0.8,
  absent: 0.02,
  /** Each depth that is tried is this many times the one before. */
  depthGrowth: 1.4,
} as const;

export const MIN_VIOLATION = 0.02;

/**
 * Finds violated rows about the first unseeded vertex f of a set A, in an order that puts the seeds first. f gets its
 * threshold from the seeds of A and from outsiders that come before it, and so before every unseeded member. Give each
 * outsider an anchor in A: if the outsider helps f, it comes before its anchor or the anchor is a seed. Some outsiders
 * are granted as active instead, which leaves each member g a deficit D(g). A helper u then counts the largest
 * min(1, w(u,g) / D(g)), and those that help f count at least 1 together. A fort is the case with all outsiders granted.
 */
export class AnchoredRowFinder {
  steps = 0;
  private readonly members: number[] = [];
  /** Every in-neighbour of a member, members too. */
  private readonly helpers: number[] = [];
  private readonly inside: Uint8Array;
  /** Each helper's arcs into the set, as a linked list, and the arc that goes to its anchor. */
  private readonly firstLink: Int32Array;
  private readonly nextLink: Int32Array;
  private readonly head: Int32Array;
  private readonly anchorArc: Int32Array;
  /** The value of "before its anchor, or the anchor is a seed". */
  private readonly presence: Float64Array;
  private readonly ties: Float64Array;
  private readonly deficit: Float64Array;
  private readonly share: Float64Array;
  private readonly heaviest: Float64Array;
  private readonly slack: Float64Array;
  private seeded: Float64Array = new Float64Array();
  private before: Float64Array = new Float64Array();
  private best: { value: number; size: number; row?: AnchoredRow } = { value: 0, size: 0 };

  constructor(
    private readonly network: FastNetwork,
    private readonly random: Random,
  ) {
    const { size, threshold } = network;
    const { start, vertex, weight } = network.in;
    this.inside = new Uint8Array(size);
    this.firstLink = new Int32Array(size).fill(-1);
    this.anchorArc = new Int32Array(size);
    this.nextLink = new Int32Array(vertex.length);
    this.head = new Int32Array(vertex.length);
    const doubles = (): Float64Array => new Float64Array(size);
    [this.presence, this.ties, this.deficit, this.share, this.heaviest] = [
      doubles(),
      doubles(),
      doubles(),
      doubles(),
      doubles(),
    ];
    for (let v = 0; v < size; v++) {
      this.head.fill(v, start[v], start[v + 1]);
      this.heaviest[v] = weight.subarray(start[v], start[v + 1]).reduce((a, b) => Math.max(a, b), 1);
    }
    this.slack = degrees(network).map((degree, v) => (degree - threshold[v]) / this.heaviest[v]);
  }

  /** Sets the point: x for each vertex, and for each arc whether its tail comes first. */
  look(seeded: Float64Array, before: Float64Array): void {
    [this.seeded, this.before] = [seeded, before];
  }

  /** The row for A = {v}, with or without the in-neighbours that are surely first granted, if it is violated. */
  single(v: number): AnchoredRow | undefined {
    const { start, weight } = this.network.in;
    const { before } = this;
    let best: AnchoredRow | undefined;
    let least = 1 - this.seeded[v] - MIN_VIOLATION / 2;
    for (const sure of [Infinity, PARAMETERS.sure * (1 - this.seeded[v])]) {
      let deficit = this.network.threshold[v];
      for (let a = start[v]; a < start[v + 1]; a++) if (before[a] > sure) deficit -= weight[a];
      let value = 0;
      for (let a = start[v]; a < start[v + 1]; a++)
        if (before[a] <= sure) value += Math.min(1, weight[a] / deficit) * before[a];
      if (deficit <= 0 || value >= least) continue;
      least = value;
      best = { seeds: [[v, 1]], arcs: [] };
      for (let a = start[v]; a < start[v + 1]; a++)
        if (before[a] <= sure) best.arcs.push([a, Math.min(1, weight[a] / deficit)]);
    }
    this.steps += 10 + 2 * (start[v + 1] - start[v]);
    return best;
  }

  /** Grows a set from `root`, and returns the most violated row on the way. */
  grow(root: number): AnchoredRow | undefined {
    const { members, helpers } = this;
    const [least, most] = PARAMETERS.caution;
    const caution = least + (most - least) * this.random.next();
    this.best = { value: 1 - MIN_VIOLATION, size: PARAMETERS.maxMembers };
    for (
      let next = root;
      next >= 0 && members.length < Math.min(PARAMETERS.maxMembers, this.best.size + PARAMETERS.overshoot);
    ) {
      if (!this.admit(next)) break;
      if (PARAMETERS.checked.has(members.length)) this.check();
      next = this.mostPromising(caution);
    }
    for (const v of members.splice(0)) this.inside[v] = 0;
    for (const u of helpers.splice(0)) {
      this.firstLink[u] = -1;
      this.ties[u] = 0;
    }
    return this.best.row;
  }

  private admit(v: number): boolean {
    const { start, vertex, weight } = this.network.in;
    const { firstLink, presence } = this;
    if (start[v + 1] - start[v] > PARAMETERS.maxMemberDegree || this.network.threshold[v] === 0) return false;
    this.members.push(v);
    this.inside[v] = 1;
    for (let a = start[v]; a < start[v + 1]; a++) {
      const u = vertex[a];
      if (firstLink[u] < 0) this.helpers.push(u);
      if (firstLink[u] < 0 || this.before[a] + this.seeded[v] < presence[u]) {
        presence[u] = this.before[a] + this.seeded[v];
        this.anchorArc[u] = a;
      }
      this.nextLink[a] = firstLink[u];
      firstLink[u] = a;
      this.ties[u] += weight[a] / this.heaviest[v];
    }
    return true;
  }

  /** The outsider that is most present, least seeded, and brings the fewest new outsiders. */
  private mostPromising(caution: number): number {
    const { start } = this.network.in;
    let next = -1;
    let most = -Infinity;
    for (const u of this.helpers) {
      if (this.inside[u] || start[u + 1] - start[u] > PARAMETERS.maxMemberDegree) continue;
      const score = Math.min(1, this.presence[u]) - this.seeded[u] - caution * (this.slack[u] - this.ties[u]);
      if (score + PARAMETERS.noise <= most) continue;
      const noisy = score + PARAMETERS.noise * this.random.next();
      if (noisy <= most) continue;
      next = u;
      most = noisy;
    }
    this.steps += 2 * this.helpers.length;
    return next;
  }

  private check(): void {
    const { presence, ties, heaviest } = this;
    const { helpers } = this;
    // Insertion sort, since few ranks have changed since the last check.
    for (let i = 1; i < helpers.length; i++) {
      const u = helpers[i];
      let j = i;
      for (; j > 0 && presence[helpers[j - 1]] * ties[u] < presence[u] * ties[helpers[j - 1]]; j--)
        helpers[j] = helpers[j - 1];
      helpers[j] = u;
    }
    const outsiders = helpers.filter((u) => !this.inside[u]);
    const deepest = this.members.reduce(
      (least, g) => Math.min(least, this.network.threshold[g] / heaviest[g]),
      Infinity,
    );
    this.steps += 10 * outsiders.length;
    for (
      let depth = 1;
      depth <= deepest;
      depth = Math.max(depth + 1, Math.min(deepest, Math.round(depth * PARAMETERS.depthGrowth)))
    ) {
      this.evaluate(this.grant(outsiders, depth));
    }
  }

  /** Grants outsiders in turn, while each member still needs `depth` more helpers. Returns those not granted. */
  private grant(outsiders: readonly number[], depth: number): number[] {
    const { deficit, firstLink, nextLink, head, heaviest } = this;
    const { weight } = this.network.in;
    for (const g of this.members) deficit[g] = this.network.threshold[g];
    const kept: number[] = [];
    for (const u of outsiders) {
      let a = firstLink[u];
      if (this.presence[u] > PARAMETERS.absent)
        while (a >= 0 && deficit[head[a]] - weight[a] > (depth - 1) * heaviest[head[a]]) a = nextLink[a];
      if (a >= 0) kept.push(u);
      else for (a = firstLink[u]; a >= 0; a = nextLink[a]) deficit[head[a]] -= weight[a];
    }
    this.steps += 6 * outsiders.length;
    return kept;
  }

  private evaluate(kept: readonly number[]): void {
    const { members, share, anchorArc } = this;
    for (const g of members) share[g] = this.count(g);
    let value = 0;
    for (const u of kept) {
      share[u] = this.count(u);
      share[this.head[anchorArc[u]]] += share[u];
      value += share[u] * this.before[anchorArc[u]];
      if (value >= this.best.value) return;
    }
    // The row must also hold when all of A is seeded.
    share[members[0]] += Math.max(0, 1 - members.reduce((total, g) => total + share[g], 0));
    for (const g of members) value += Math.min(1, share[g]) * this.seeded[g];
    if (value >= this.best.value) return;
    const row: AnchoredRow = {
      seeds: members.map((g) => [g, Math.min(1, share[g])]),
      arcs: kept.map((u) => [anchorArc[u], share[u]]),
    };
    this.best = { value, size: members.length, row };
  }

  private count(u: number): number {
    const { weight } = this.network.in;
    let most = 0;
    for (let a = this.firstLink[u]; a >= 0; a = this.nextLink[a])
      most = Math.max(most, weight[a] / this.deficit[this.head[a]]);
    this.steps += 3;
    return Math.min(1, most);
  }
}
