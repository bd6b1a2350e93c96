// Under thresholds drawn evenly up to the incoming weight, reach has the distribution of reachability when each vertex keeps
// one incoming arc, chosen by weight (Kempe, Kleinberg and Tardos). So a vertex activates if a seed lies on a random walk
// backwards from it: its reverse reachable set (Borgs, Brautbar, Chayes and Lucier).
import { sum } from "../../util/integers.js";
import { Random } from "../../util/random.js";
import { approximate, type Rational } from "../../util/rational.js";
import type { Network } from "../network.js";

/** `count` sets for each vertex: set number `count · v + i` is the i-th walk from v. */
export interface ReverseSets {
  readonly kind: "sets";
  readonly count: number;
  /** The sets that hold vertex v, in rising order, are `sets` from `start[v]` up to `start[v + 1]`. */
  readonly start: Int32Array;
  readonly sets: Int32Array;
}

export interface WalkSettings {
  readonly dropout: Rational;
  /** A seed this many steps back still counts. */
  readonly deadline?: number;
  /** The vertices that have adopted. A walk ends at the first, and they never fail. */
  readonly active: readonly number[];
  readonly seed: number;
}

/** A walk ends at a vertex that has adopted or has no incoming weight. Otherwise it takes an arc, of equal or unequal weights. */
const [ADOPTED, DEAD_END, EQUAL, WEIGHTED] = [0, 1, 2, 3];

class Walker {
  /** The members of the last set. */
  readonly members: Int32Array;
  /** For each arc, the share of its head's incoming weight that it and the arcs before it have. */
  private readonly cumulative: Float64Array;
  private readonly visitedIn: Int32Array;
  /** How the walk goes on from each vertex. */
  private readonly ways: Uint8Array;
  private readonly dropout: number;
  private readonly random: Random;
  private walks = 0;

  constructor(
    private readonly network: Network,
    private readonly settings: WalkSettings,
  ) {
    const { start, weight } = network.in;
    this.cumulative = new Float64Array(weight.length);
    this.ways = new Uint8Array(network.size);
    for (let v = 0; v < network.size; v++) {
      const degree = sum(weight, start[v], start[v + 1]);
      const isEqual = weight.slice(start[v], start[v + 1]).every((own) => own === weight[start[v]]);
      this.ways[v] = degree === 0n ? DEAD_END : isEqual ? EQUAL : WEIGHTED;
      for (let a = start[v], passed = 0n; a < start[v + 1] && this.ways[v] === WEIGHTED; a++) {
        passed += weight[a];
        this.cumulative[a] = approximate(passed, degree);
      }
    }
    this.members = new Int32Array(network.size);
    this.visitedIn = new Int32Array(network.size);
    for (const v of settings.active) this.ways[v] = ADOPTED;
    this.dropout = approximate(settings.dropout.numerator, settings.dropout.denominator);
    this.random = new Random(settings.seed);
  }

  /** Walks back from `root`, and returns the size of its set. A vertex whose seed would fail is passed, but is no member. */
  walk(root: number): number {
    const { members, visitedIn, ways, cumulative, random, dropout } = this;
    const { start, vertex } = this.network.in;
    const walk = ++this.walks;
    let length = 0;
    for (let v = root, left = this.settings.deadline ?? visitedIn.length; left >= 0 && visitedIn[v] !== walk; left--) {
      visitedIn[v] = walk;
      if (dropout === 0 || ways[v] === ADOPTED || random.next() >= dropout) members[length++] = v;
      if (ways[v] < EQUAL) break;
      const share = random.next();
      let low = start[v];
      let high = start[v + 1] - 1;
      if (ways[v] === EQUAL) low = high = low + Math.floor(share * (high - low + 1));
      while (low < high) {
        const middle = (low + high) >> 1;
        if (cumulative[middle] <= share) low = middle + 1;
        else high = middle;
      }
      v = vertex[low];
    }
    return length;
  }
}

/** About how many members all the sets of one scenario have together. */
export function entriesPerScenario(network: Network, settings: WalkSettings): number {
  const [walker, pilots] = [new Walker(network, settings), 500];
  let total = 0;
  for (let i = 0; i < pilots && network.size > 0; i++) total += walker.walk(Math.floor((i * network.size) / pilots));
  return (total / pilots) * network.size;
}

/** `entries` is what `entriesPerScenario` gave. */
export function drawReverseSets(network: Network, count: number, entries: number, settings: WalkSettings): ReverseSets {
  const { size } = network;
  const walker = new Walker(network, settings);
  const start = new Int32Array(size + 1);
  const lengths = new Int32Array(size * count);
  let [members, used] = [new Int32Array(size + Math.ceil(1.3 * count * entries)), 0];
  for (let set = 0; set < lengths.length; set++) {
    const length = walker.walk(Math.floor(set / count));
    if (used + length > members.length) {
      const longer = new Int32Array(2 * members.length);
      longer.set(members);
      members = longer;
    }
    for (let i = 0; i < length; i++) members[used++] = walker.members[i];
    lengths[set] = length;
  }
  for (let i = 0; i < used; i++) start[members[i] + 1]++;
  for (let v = 0; v < size; v++) start[v + 1] += start[v];
  const [next, sets] = [start.slice(), new Int32Array(used)];
  for (let set = 0, i = 0; set < lengths.length; set++) {
    for (const end = i + lengths[set]; i < end; i++) sets[next[members[i]]++] = set;
  }
  return { kind: "sets", count, start, sets };
}

/** For each vertex, how many of its sets hold a seed. */
export function coveredSets({ count, start, sets }: ReverseSets, seeds: Iterable<number>): Int32Array {
  const times = new Int32Array(start.length - 1);
  const isCovered = new Uint8Array(times.length * count);
  for (const v of seeds) {
    for (let i = start[v]; i < start[v + 1]; i++) {
      if (!isCovered[sets[i]]) times[Math.floor(sets[i] / count)]++;
      isCovered[sets[i]] = 1;
    }
  }
  return times;
}
