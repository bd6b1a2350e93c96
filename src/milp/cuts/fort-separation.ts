import type { FastNetwork } from "../../instance/scaling.js";
import type { Work } from "../../subsolver/context.js";
import type { Random } from "../../util/random.js";
import type { Cover } from "./cover.js";
import { FortFinder } from "./fort-finder.js";

/** Cores up to this size are also shrunk as a whole, which is quadratic. */
const MAX_SHRUNK_CORE = 600;
const MIN_VIOLATION = 0.01;
const STEPS_PER_YIELD = 1e5;
const SHARE_OF_A_SEARCH = 0.25;

/** Finds forts that hold less than their share of a fractional seed set. */
export class FortSeparator {
  private readonly finder: FortFinder;
  private readonly vertices: number[];
  private ticksLeft = 0;
  private readonly found = new Map<string, Cover>();

  /** Growth from a vertex gives up at `maxSize` members. */
  constructor(
    private readonly network: FastNetwork,
    private readonly random: Random,
    private readonly maxSize = 200,
  ) {
    this.finder = new FortFinder(network, random);
    this.vertices = Array.from({ length: network.size }, (_, v) => v);
  }

  /** For a whole seed set `mass`, the result is empty only if it is a target set. */
  *violated(mass: Float64Array, maxTicks = Infinity): Work<Cover[]> {
    const { finder, found, vertices } = this;
    this.ticksLeft = maxTicks;
    found.clear();
    const unseeded = finder.core(
      vertices.filter((v) => mass[v] < 1e-3),
      1,
    );
    yield* this.search(unseeded, 1, mass);
    if (found.size === 0 && unseeded.length > 0) this.keep(finder.shrink(unseeded, 1, mass, 0), mass);
    let core = vertices.filter((v) => mass[v] < 1 - MIN_VIOLATION);
    for (let depth = 1; core.length > 0; depth++) {
      core = finder.core(core, depth);
      yield* this.search(core, depth, mass);
    }
    yield this.takeTicks();
    return [...found.values()];
  }

  private *search(core: number[], depth: number, mass: Float64Array): Work {
    if (core.length === 0) return;
    const { finder, random, maxSize } = this;
    const mean = core.reduce((total, v) => total + mass[v], 0) / core.length + 1e-4;
    for (let attempt = 0; attempt < 8 && core.length <= MAX_SHRUNK_CORE; attempt++) {
      this.keep(finder.shrink(core, depth, mass, mean * attempt * 0.3 + 1e-6), mass);
    }
    // Each search may spend a part of what is left, so that the deeper ones get some too.
    const allowance = (1 - SHARE_OF_A_SEARCH) * this.ticksLeft;
    const allowed = new Uint8Array(this.network.size);
    for (const v of core) allowed[v] = 1;
    const covered = new Uint8Array(this.network.size);
    for (const root of random.shuffle(core.slice())) {
      if (this.ticksLeft < allowance) return;
      if (covered[root] >= 2) continue;
      const caution = mean * (0.05 + random.next());
      const fort = finder.grow(root, { depth, allowed, mass, caution, maxMass: 1.5 * depth, maxSize });
      if (fort && this.keep(fort, mass)) for (const v of fort.members) covered[v] = Math.min(2, covered[v] + 1);
      if (finder.steps > STEPS_PER_YIELD) yield this.takeTicks();
    }
  }

  private keep(fort: Cover, mass: Float64Array): boolean {
    if (fort.members.reduce((total, v) => total + mass[v], 0) > fort.demand - MIN_VIOLATION) return false;
    this.found.set(fort.members.join(), fort);
    return true;
  }

  private takeTicks(): number {
    const ticks = 6 * this.finder.steps;
    this.finder.steps = 0;
    this.ticksLeft -= ticks;
    return ticks;
  }
}
