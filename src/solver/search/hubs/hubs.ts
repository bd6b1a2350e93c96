import { hubRanks } from "./layout.js";
import type { Remainder } from "./remainder.js";
import type { Terrain } from "./terrain.js";

/**
 * Chooses the hubs of a remainder, and finds the vertices that may be worth activating before each.
 *
 * Let h be the first hub of an order. A vertex v before h can move to just after h at no loss if it would use every arc
 * from those that it passes, and saves by each such arc at least what the neighbour loses. So v is peeled off, as in a
 * core decomposition, and what stays is h's core. A component of the core that is not beside h can follow h as a whole.
 * The other components are h's pieces. Hubs are added until no piece is too large for a program over its subsets.
 */
export class Hubs {
  /** The hubs are the first `count` entries. */
  readonly list: Int32Array;
  count = 0;
  /** The pieces from the last `findPieces`, as sets, and their sizes. */
  readonly pieces: Int32Array;
  readonly sizes: Int32Array;
  /**
   * A neighbour u holds a vertex v in a core by the deficit that v needs in order to pass u at no loss. By position in
   * `terrain.vertex`, `heldBy` is the neighbour's hold on the vertex, and `holds` the vertex's hold on the neighbour.
   */
  private readonly heldBy: Float64Array;
  private readonly holds: Float64Array;
  /** For each hub, the set that its pieces lie within, and how many hubs there were when that set was found. */
  private readonly cores: Int32Array;
  private readonly foundAt: Int32Array;
  /**
   * `others` is the set of the inactive vertices that are not hubs. `baseHold` is by how much their hold on each of
   * them exceeds its deficit.
   */
  private readonly others: Int32Array;
  private readonly baseHold: Float64Array;
  private readonly hold: Float64Array;
  private readonly core: Int32Array;
  private readonly unvisited: Int32Array;
  private readonly queue: Int32Array;
  /** A vertex of lower rank is made a hub sooner. */
  private readonly rank: Int32Array;

  constructor(
    private readonly terrain: Terrain,
    private readonly remainder: Remainder,
  ) {
    const { size, width, start, vertex, received, given, rate, threshold } = terrain;
    // A neighbour that loses more than the vertex saves holds the vertex whatever its deficit.
    const holding = (v: number, from: number, u: number, to: number): number =>
      (rate[v] < Infinity ? rate[v] * from : 0) >= terrain.loss(u, to) ? from : threshold[v] + 1;
    this.heldBy = new Float64Array(vertex.length);
    this.holds = new Float64Array(vertex.length);
    for (let v = 0; v < size; v++) {
      for (let a = start[v]; a < start[v + 1]; a++) {
        this.heldBy[a] = holding(v, received[a], vertex[a], given[a]);
        this.holds[a] = holding(vertex[a], given[a], v, received[a]);
      }
    }
    this.rank = hubRanks(terrain);
    this.list = new Int32Array(size);
    this.pieces = new Int32Array(size * width);
    this.sizes = new Int32Array(size);
    this.cores = new Int32Array(size * width);
    this.foundAt = new Int32Array(size);
    this.others = new Int32Array(width);
    this.baseHold = new Float64Array(size);
    this.hold = new Float64Array(size);
    this.core = new Int32Array(width);
    this.unvisited = new Int32Array(width);
    this.queue = new Int32Array(size);
  }

  /**
   * Chooses hubs among the inactive vertices. The members of `fixed` are hubs in any case. Without `fixed`, the vertex
   * of lowest rank is.
   */
  choose(maxPiece: number, fixed?: Int32Array): void {
    const { others, core, cores, pieces, sizes, remainder } = this;
    const { width } = this.terrain;
    this.count = 0;
    others.set(remainder.words);
    this.weigh(others, this.baseHold);
    if (!fixed) this.promote(this.foremost(others, 0, -1));
    for (let w = 0; fixed && w < width; w++) {
      for (let bits = fixed[w] & others[w]; bits !== 0; bits &= bits - 1)
        this.promote(32 * w + 31 - Math.clz32(bits & -bits));
    }
    for (let i = 0; i < this.count; i++) {
      const hub = this.list[i];
      for (let w = 0; w < width; w++) core[w] = others[w];
      this.hold.set(this.baseHold);
      this.peelFor(hub);
      for (;;) {
        const count = this.split(hub);
        let best = -1;
        for (let p = 0; p < count; p++) if (sizes[p] > maxPiece) best = this.foremost(pieces, p * width, best);
        if (best < 0) break;
        this.promote(best);
        core[best >> 5] ^= 1 << best;
        this.queue[0] = best;
        this.peel(1);
      }
      for (let w = 0; w < width; w++) cores[i * width + w] = core[w] ^ this.unvisited[w];
      this.foundAt[i] = this.count;
    }
  }

  /**
   * Whether another hub can replace the hub at `place` as the first hub of any order. Twins have the same rate, and the
   * same arcs with every other inactive vertex and with each other. Prices are convex, so the twin that misses less may
   * as well come first.
   */
  hasEarlierTwin(place: number): boolean {
    const { list, remainder } = this;
    const { missing } = remainder;
    const hub = list[place];
    for (let i = 0; i < this.count; i++) {
      const isEarlier = missing[list[i]] < missing[hub] || (missing[list[i]] === missing[hub] && list[i] < hub);
      if (isEarlier && remainder.areTwins(list[i], hub)) return true;
    }
    return false;
  }

  /** Finds the pieces of the hub at this place in `list`. Returns how many there are. */
  findPieces(place: number): number {
    const { core, cores, others } = this;
    const { width } = this.terrain;
    let isStale = 0;
    for (let w = 0; w < width; w++) {
      core[w] = cores[place * width + w] & others[w];
      isStale |= core[w] ^ cores[place * width + w];
    }
    if (isStale !== 0) {
      this.weigh(core, this.hold);
      this.peelFor(this.list[place]);
    }
    return this.split(this.list[place]);
  }

  private promote(v: number): void {
    const { baseHold, holds } = this;
    const { start, vertex } = this.terrain;
    this.list[this.count++] = v;
    this.others[v >> 5] ^= 1 << v;
    for (let a = start[v], end = start[v + 1]; a < end; a++) baseHold[vertex[a]] -= holds[a];
  }

  /** The vertex of lowest rank among the set at `sets[at]` and the vertex `best`, which is −1 for none. */
  private foremost(sets: Int32Array, at: number, best: number): number {
    const { rank } = this;
    let first = best;
    for (let w = 0; w < this.terrain.width; w++) {
      for (let bits = sets[at + w]; bits !== 0; bits &= bits - 1) {
        const v = 32 * w + 31 - Math.clz32(bits & -bits);
        if (first < 0 || rank[v] < rank[first]) first = v;
      }
    }
    return first;
  }

  /** Writes to `hold`, for each member of `set`, by how much the other members' hold on it exceeds its deficit. */
  private weigh(set: Int32Array, hold: Float64Array): void {
    const { heldBy, remainder } = this;
    const { width, start, vertex } = this.terrain;
    for (let w = 0; w < width; w++) {
      for (let bits = set[w]; bits !== 0; bits &= bits - 1) {
        const v = 32 * w + 31 - Math.clz32(bits & -bits);
        const end = start[v + 1];
        let total = -remainder.missing[v];
        for (let a = start[v]; a < end; a++) total += heldBy[a] * ((set[vertex[a] >> 5] >>> vertex[a]) & 1);
        hold[v] = total;
        remainder.steps += end - start[v];
      }
    }
  }

  /** Adds the hub's hold on its neighbours, and reduces `core` to the hub's core. */
  private peelFor(hub: number): void {
    const { core, hold, holds, queue } = this;
    const { width, start, vertex } = this.terrain;
    for (let a = start[hub], end = start[hub + 1]; a < end; a++) hold[vertex[a]] += holds[a];
    let count = 0;
    for (let w = 0; w < width; w++) {
      for (let bits = core[w]; bits !== 0; bits &= bits - 1) {
        const v = 32 * w + 31 - Math.clz32(bits & -bits);
        if (hold[v] > 0) continue;
        core[w] ^= bits & -bits;
        queue[count++] = v;
      }
    }
    this.peel(count);
  }

  /**
   * Removes from the core every vertex that was held only by the first `count` vertices of `queue`, which have left it,
   * and so on.
   */
  private peel(count: number): void {
    const { core, hold, holds, queue } = this;
    const { start, vertex } = this.terrain;
    let steps = 0;
    for (let next = 0, end = count; next < end; next++) {
      const u = queue[next];
      const last = start[u + 1];
      for (let a = start[u]; a < last; a++) {
        const v = vertex[a];
        const left = hold[v] - holds[a];
        hold[v] = left;
        if (left > 0 || (core[v >> 5] & (1 << v)) === 0) continue;
        core[v >> 5] ^= 1 << v;
        queue[end++] = v;
      }
      steps += 2 + last - start[u];
    }
    this.remainder.steps += steps;
  }

  /** Lists the components of `core` beside the hub, and leaves the rest of the core in `unvisited`. Returns their number. */
  private split(hub: number): number {
    const { unvisited, core } = this;
    const { width, adjacent } = this.terrain;
    let count = 0;
    for (let w = 0; w < width; w++) unvisited[w] = core[w];
    for (let w = 0; w < width; w++) {
      for (let bits = unvisited[w] & adjacent[hub * width + w]; bits !== 0; bits &= unvisited[w]) {
        const root = 32 * w + 31 - Math.clz32(bits);
        this.sizes[count] = this.remainder.takeComponent(root, unvisited, this.pieces, count * width);
        count++;
      }
    }
    return count;
  }
}
