import type { FastNetwork } from "../../../instance/scaling.js";
import type { Random } from "../../../util/random.js";
import type { Work } from "../../../util/work.js";
import type { Cover } from "./cover.js";
import { FortFinder } from "./fort-finder.js";
import { CliqueFinder } from "./pair-forts.js";

const PARAMETERS = {
  /** Growth from a vertex gives up at this many members by default, or at `maxMass` times the fort's demand. */
  maxSize: 200,
  maxMass: 1.5,
  /** Cores up to `maxSize` are also shrunk as a whole, which is quadratic. Each attempt has `noise` more noise. */
  shrinking: { maxSize: 600, attempts: 8, noise: 0.3 },
  /** A fort's mass must fall short by `minViolation`. A vertex with less mass than `unseeded` counts as no seed. */
  minViolation: 0.01,
  unseeded: 1e-3,
  /** No fort is grown from a vertex whose `following` is below this share of the largest. */
  minFollowing: 0.02,
  /** No fort is grown from a vertex that is already in this many of the forts found at the present depth. */
  maxCovered: 2,
  /** Each depth may spend this share of the ticks that are left, so that greater depths get some too. */
  shareOfADepth: 0.25,
  /** Each vertex still to be added is expected to bring from this share of the mean mass to one mean more. */
  leastCaution: 0.05,
  stepsPerYield: 1e5,
} as const;

/** A fractional solution: the mass of seeds at each vertex, and how far each activates without being one. */
interface Point {
  readonly mass: Float64Array;
  readonly following?: Float64Array;
}

/** Finds forts that hold less than their share of a fractional seed set. */
export class FortSeparator {
  private readonly finder: FortFinder;
  private readonly cliques: CliqueFinder;
  private readonly vertices: number[];
  private ticksLeft = 0;
  private readonly found = new Map<string, Cover>();

  constructor(
    private readonly network: FastNetwork,
    private readonly random: Random,
    private readonly maxSize: number = PARAMETERS.maxSize,
  ) {
    this.finder = new FortFinder(network, random);
    this.cliques = new CliqueFinder(network, random);
    this.vertices = Array.from({ length: network.size }, (_, v) => v);
  }

  /**
   * For a whole seed set `mass`, the result is empty only if it is a target set. Where not everyone has to activate, a
   * fort's share is its demand times the most that a member is `following`.
   */
  *violated(mass: Float64Array, maxTicks = Infinity, following?: Float64Array): Work<Cover[]> {
    const { finder, cliques, found, vertices } = this;
    const point = { mass, following };
    this.ticksLeft = maxTicks;
    found.clear();
    const unseeded = finder.core(
      vertices.filter((v) => mass[v] < PARAMETERS.unseeded),
      1,
    );
    yield* this.search(unseeded, 1, point);
    if (found.size === 0 && unseeded.length > 0) this.keep(finder.shrink(unseeded, 1, mass, 0), point);
    for (const v of vertices) {
      if (cliques.partners[v].length > 1 && mass[v] < 1) this.keep(cliques.grow(v, mass), point);
    }
    let core = vertices.filter((v) => mass[v] < 1 - PARAMETERS.minViolation);
    for (let depth = 1; core.length > 0; depth++) {
      core = finder.core(core, depth);
      yield* this.search(core, depth, point);
    }
    yield this.takeTicks();
    return [...found.values()];
  }

  private *search(core: number[], depth: number, point: Point): Work {
    if (core.length === 0) return;
    const { finder, random, maxSize } = this;
    const { mass, following } = point;
    const { shrinking } = PARAMETERS;
    const mean = core.reduce((total, v) => total + mass[v], 0) / core.length + 1e-4;
    for (let attempt = 0; attempt < shrinking.attempts && core.length <= shrinking.maxSize; attempt++) {
      this.keep(finder.shrink(core, depth, mass, mean * attempt * shrinking.noise + 1e-6), point);
    }
    const allowance = (1 - PARAMETERS.shareOfADepth) * this.ticksLeft;
    const allowed = new Uint8Array(this.network.size);
    for (const v of core) allowed[v] = 1;
    const covered = new Uint8Array(this.network.size);
    const least = PARAMETERS.minFollowing * mostOf(following, core);
    for (const root of random.shuffle(core.slice())) {
      if (this.ticksLeft < allowance) return;
      const need = following?.[root] ?? 1;
      if (covered[root] >= PARAMETERS.maxCovered || need <= least) continue;
      const caution = mean * (PARAMETERS.leastCaution + random.next());
      const maxMass = PARAMETERS.maxMass * depth * need;
      const fort = finder.grow(root, { depth, allowed, mass, caution, maxMass, maxSize });
      if (fort && this.keep(fort, point)) for (const v of fort.members) covered[v] = Math.min(255, covered[v] + 1);
      if (finder.steps > PARAMETERS.stepsPerYield) yield this.takeTicks();
    }
  }

  private keep(fort: Cover, { mass, following }: Point): boolean {
    const share = (fort.demand - PARAMETERS.minViolation) * mostOf(following, fort.members);
    if (fort.members.reduce((total, v) => total + mass[v], 0) > share) return false;
    this.found.set(fort.members.join(), fort);
    return true;
  }

  private takeTicks(): number {
    const ticks = 6 * (this.finder.steps + this.cliques.steps);
    this.finder.steps = this.cliques.steps = 0;
    this.ticksLeft -= ticks;
    return ticks;
  }
}

function mostOf(following: Float64Array | undefined, vertices: Iterable<number>): number {
  if (!following) return 1;
  let most = 0;
  for (const v of vertices) most = Math.max(most, following[v]);
  return most;
}
