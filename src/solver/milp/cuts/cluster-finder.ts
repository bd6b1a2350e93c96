import type { Random } from "../../../util/random.js";
import type { Share } from "../formulations/influence-sets.js";

const PARAMETERS = {
  /** A set is returned only if its value is this far below its heaviest member's mass. */
  minViolation: 0.002,
  /** A set replaces the best one only if its value is lower by this. */
  minImprovement: 1e-6,
  /** A mass below this counts as zero. */
  negligibleMass: 1e-7,
  /** Growth gives up at this many members. */
  maxGrownSize: 80,
  /** Growth gives up at this value. */
  maxGrownValue: 4,
  /** Growth ends this many members after its most violated set. */
  growthPatience: 3,
  /** A moved vertex is tabu for `least` moves, and a random number below `spread` more. */
  tenure: { least: 3, spread: 8 },
  /** Each tabu search draws a reward for each member, up to this. */
  maxMemberReward: 0.008,
  /** Random biases up to this break ties between moves. */
  tieNoise: 0.01,
  /** The most cycles that one call returns. */
  maxCycles: 50,
  /** The steps that are counted for each share that a move touches. */
  stepsPerShare: 6,
} as const;

/**
 * Finds vertex sets in which less mass is independent of the set than one member has in all, given each vertex's
 * shares. Where everyone activates, that is 1.
 */
export class ClusterFinder {
  steps = 0;
  /** Vertex v has the shares from `firstShare[v]` up to `firstShare[v + 1]`. */
  private readonly firstShare: Int32Array;
  private readonly owner: Int32Array;
  private readonly mass: Float64Array;
  private readonly sources: (readonly number[])[];
  private readonly sharesUsing: number[][];
  /** How many of each share's sources are in the set, and the sum of those sources. */
  private readonly hits: Int32Array;
  private readonly hitSum: Int32Array;
  /** The mass of each vertex that relies on no member. */
  private readonly independent: Float64Array;
  /** Each vertex's whole mass. */
  private readonly whole: Float64Array;
  /** The mass of members that relies on this vertex and on no other member. */
  private readonly sole: Float64Array;
  private readonly inside: Uint8Array;
  private readonly listed: Uint8Array;
  /** The independent mass of all members. */
  private value = 0;

  constructor(
    shares: readonly Share[][],
    private readonly random: Random,
  ) {
    const all = shares.flat();
    this.firstShare = new Int32Array(shares.length + 1);
    this.owner = new Int32Array(all.length);
    for (const [v, own] of shares.entries()) {
      this.firstShare[v + 1] = this.firstShare[v] + own.length;
      this.owner.fill(v, this.firstShare[v], this.firstShare[v + 1]);
    }
    this.mass = Float64Array.from(all, ({ mass }) => mass);
    this.sources = all.map(({ sources }) => sources);
    this.sharesUsing = shares.map(() => []);
    for (const [s, sources] of this.sources.entries()) for (const u of sources) this.sharesUsing[u].push(s);
    this.hits = new Int32Array(all.length);
    this.hitSum = new Int32Array(all.length);
    this.independent = Float64Array.from(shares, (own) => own.reduce((total, { mass }) => total + mass, 0));
    this.whole = this.independent.slice();
    this.sole = new Float64Array(shares.length);
    this.inside = new Uint8Array(shares.length);
    this.listed = new Uint8Array(shares.length);
  }

  /** Grows a set from `root`, adding the vertex that raises its value least, and returns it at its most violated. */
  grow(root: number, noise: number): number[] | undefined {
    const { listed, sole, independent } = this;
    const members: number[] = [];
    const frontier = [root];
    listed[root] = 1;
    let best = { size: 0, value: this.whole[root] - PARAMETERS.minViolation };
    const maxValue = PARAMETERS.maxGrownValue * this.whole[root];
    for (let next = root; next >= 0 && members.length < PARAMETERS.maxGrownSize && this.value < maxValue; ) {
      members.push(next);
      this.toggle(next);
      for (let s = this.firstShare[next]; s < this.firstShare[next + 1]; s++) {
        if (this.hits[s] > 0) continue;
        for (const u of this.sources[s]) {
          if (!listed[u]) frontier.push(u);
          listed[u] = 1;
        }
      }
      if (this.value < best.value - PARAMETERS.minImprovement) best = { size: members.length, value: this.value };
      else if (best.size > 0 && members.length >= best.size + PARAMETERS.growthPatience) break;
      next = -1;
      let least = Infinity;
      for (const u of frontier) {
        if (this.inside[u] || sole[u] < PARAMETERS.negligibleMass || independent[u] - sole[u] >= least) continue;
        const rise = independent[u] - sole[u] + noise * this.whole[root] * this.random.next();
        if (rise >= least) continue;
        next = u;
        least = rise;
      }
      this.steps += frontier.length;
    }
    for (const v of frontier) listed[v] = 0;
    for (const v of members.splice(best.size)) this.toggle(v);
    return best.size > 0 ? this.trimAndRelease(members) : undefined;
  }

  /**
   * Tabu search from a given set: it adds or drops the vertex that raises the value least, among those not moved
   * lately. This finds the large clusters that growth misses. It returns the most violated set on its way.
   */
  tabuSearch(start: readonly number[], moves: number): number[] | undefined {
    const { sole, independent, inside, random } = this;
    const tabuUntil = new Int32Array(inside.length);
    const bias = sole.map(() => PARAMETERS.tieNoise * random.next());
    const reward = PARAMETERS.maxMemberReward * random.next();
    for (const v of start) this.toggle(v);
    let size = start.length;
    let least = -PARAMETERS.minViolation;
    const heaviest = (): number => this.whole.reduce((most, mass, v) => (inside[v] && mass > most ? mass : most), 0);
    let demand = heaviest();
    let best: Uint8Array | undefined;
    for (let move = 1; move <= moves; move++) {
      let chosen = -1;
      let leastRise = Infinity;
      for (let v = 0; v < inside.length; v++) {
        // The small reward for each member keeps the search from sliding down to the many sets of value 1.
        const rise = (1 - 2 * inside[v]) * (independent[v] - sole[v] - reward) + bias[v];
        if (rise >= leastRise || tabuUntil[v] > move || (inside[v] ? size <= 2 : sole[v] < PARAMETERS.negligibleMass))
          continue;
        chosen = v;
        leastRise = rise;
      }
      if (chosen < 0) break;
      size += inside[chosen] ? -1 : 1;
      this.toggle(chosen);
      tabuUntil[chosen] = move + PARAMETERS.tenure.least + random.below(PARAMETERS.tenure.spread);
      bias[chosen] = PARAMETERS.tieNoise * random.next();
      this.steps += inside.length;
      demand = Math.max(demand, this.whole[chosen]);
      if (size < 2 || this.value - demand >= least - PARAMETERS.minImprovement) continue;
      // The heaviest member may have left since.
      demand = heaviest();
      if (this.value - demand >= least - PARAMETERS.minImprovement) continue;
      least = this.value - demand;
      best = inside.slice();
    }
    for (let v = 0; v < inside.length; v++) if (inside[v]) this.toggle(v);
    return best && [...best.keys()].filter((v) => best[v]);
  }

  /** Follows the heaviest shares from every vertex. For a whole point this finds a cycle if there is one. */
  cycles(): number[][] {
    const sources: number[][] = this.sharesUsing.map(() => []);
    for (const [s, mass] of this.mass.entries()) if (mass > 0.5) sources[this.owner[s]] = [...this.sources[s]];
    const state = new Uint8Array(sources.length);
    const found: number[][] = [];
    for (let root = 0; root < sources.length; root++) {
      const path = state[root] ? [] : [root];
      while (path.length > 0) {
        const v = path[path.length - 1];
        state[v] = 1;
        const u = sources[v].pop();
        if (u === undefined) state[path.pop() as number] = 2;
        else if (state[u] === 0) path.push(u);
        else if (state[u] === 1 && found.length < PARAMETERS.maxCycles) found.push(path.slice(path.lastIndexOf(u)));
      }
    }
    return found;
  }

  /** Drops the members that do not help, since smaller sets make sparser rows. */
  private trimAndRelease(members: number[]): number[] {
    const isHeaviest = (v: number): boolean =>
      members.every((u) => u === v || !this.inside[u] || this.whole[u] < this.whole[v] - PARAMETERS.negligibleMass);
    for (const v of members) {
      if (isHeaviest(v) || this.sole[v] > this.independent[v] + PARAMETERS.negligibleMass) continue;
      this.toggle(v);
    }
    const kept = members.filter((v) => this.inside[v]);
    for (const v of kept) this.toggle(v);
    return kept;
  }

  private toggle(v: number): void {
    const { inside, hits, owner } = this;
    const sign = inside[v] ? -1 : 1;
    inside[v] ^= 1;
    for (let s = this.firstShare[v]; s < this.firstShare[v + 1]; s++) this.count(s, sign);
    for (const s of this.sharesUsing[v]) {
      if (inside[owner[s]]) this.count(s, -1);
      if (hits[s] === (sign > 0 ? 0 : 1)) this.independent[owner[s]] -= sign * this.mass[s];
      hits[s] += sign;
      this.hitSum[s] += sign * v;
      if (inside[owner[s]]) this.count(s, 1);
    }
    this.steps += PARAMETERS.stepsPerShare * (this.firstShare[v + 1] - this.firstShare[v] + this.sharesUsing[v].length);
  }

  /** Enters a member's share in `value` and `sole`, or takes it out. */
  private count(s: number, sign: number): void {
    const mass = sign * this.mass[s];
    if (this.hits[s] === 1) this.sole[this.hitSum[s]] += mass;
    if (this.hits[s] > 0) return;
    this.value += mass;
    for (const u of this.sources[s]) this.sole[u] += mass;
  }
}
