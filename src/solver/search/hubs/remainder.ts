import type { Terrain } from "./terrain.js";

/** A step is about one arc visited. */
export const TICKS_PER_STEP = 5;

/** The inactive vertices, with what each of them misses. Activations cascade, and can be undone. */
export class Remainder {
  /** The inactive vertices as a set, and as a flag for each vertex. */
  readonly words: Int32Array;
  readonly inactive: Uint8Array;
  readonly missing: Float64Array;
  /** The first `size` entries are the vertices that were inactive at the last `load`, in rising order. */
  readonly members: Int32Array;
  size = 0;
  /** The first `count` entries are the vertices that have activated since the last `load`, in order. */
  readonly trail: Int32Array;
  count = 0;
  /** Arcs visited, as a measure of work. */
  steps = 0;
  private readonly queue: Int32Array;
  private readonly arcTo: Int32Array;

  constructor(private readonly terrain: Terrain) {
    const { size, width } = terrain;
    this.words = new Int32Array(width);
    this.inactive = new Uint8Array(size);
    this.missing = new Float64Array(size);
    this.members = new Int32Array(size);
    this.trail = new Int32Array(size);
    this.arcTo = new Int32Array(size);
    this.queue = new Int32Array(size);
  }

  /** Makes every vertex outside the set at `sets[at]` active. Members that then miss nothing activate too. */
  load(sets: Int32Array, at: number): void {
    const { words, inactive, missing, members } = this;
    const { width, threshold, start, vertex, received } = this.terrain;
    let size = 0;
    inactive.fill(0);
    for (let w = 0; w < width; w++) {
      words[w] = sets[at + w];
      for (let bits = words[w]; bits !== 0; bits &= bits - 1) {
        const v = 32 * w + 31 - Math.clz32(bits & -bits);
        members[size++] = v;
        inactive[v] = 1;
      }
    }
    for (let i = 0; i < size; i++) {
      const v = members[i];
      const end = start[v + 1];
      let left = threshold[v];
      for (let a = start[v]; a < end; a++) left -= received[a] * (1 - inactive[vertex[a]]);
      missing[v] = left;
      this.steps += end - start[v];
    }
    this.size = size;
    this.count = 0;
    for (let i = 0; i < size; i++) if (missing[members[i]] <= 0) this.activate(members[i]);
  }

  activate(first: number): void {
    const { words, inactive, missing, trail } = this;
    const { start, vertex, given } = this.terrain;
    if (inactive[first] === 0) return;
    let end = this.count;
    inactive[first] = 0;
    trail[end++] = first;
    for (let next = this.count; next < end; next++) {
      const u = trail[next];
      const last = start[u + 1];
      words[u >> 5] ^= 1 << u;
      for (let a = start[u]; a < last; a++) {
        const v = vertex[a];
        const left = missing[v] - given[a];
        missing[v] = left;
        if (left > 0 || inactive[v] === 0) continue;
        inactive[v] = 0;
        trail[end++] = v;
      }
      this.steps += 2 * (last - start[u]);
    }
    this.count = end;
  }

  /** Goes back to the state in which `count` vertices had activated. */
  undo(count: number): void {
    const { words, inactive, missing, trail } = this;
    const { start, vertex, given } = this.terrain;
    for (let i = this.count - 1; i >= count; i--) {
      const u = trail[i];
      inactive[u] = 1;
      words[u >> 5] ^= 1 << u;
      for (let a = start[u], last = start[u + 1]; a < last; a++) missing[vertex[a]] += given[a];
    }
    this.count = count;
  }

  /**
   * The least price of any member. While all members are inactive this is a bound, since one of them must be paid all
   * that it misses.
   */
  cheapestPrice(): number {
    const { members, missing, terrain } = this;
    let cheapest = Infinity;
    for (let i = 0; i < this.size; i++) cheapest = Math.min(cheapest, terrain.price(members[i], missing[members[i]]));
    return cheapest;
  }

  /** Whether swapping two linear vertices leaves the rates and the arcs among the inactive vertices as they are. */
  areTwins(u: number, v: number): boolean {
    const { width, adjacent, rate, start, vertex, received, given } = this.terrain;
    if (rate[u] !== rate[v] || !this.terrain.isLinear(u) || !this.terrain.isLinear(v)) return false;
    for (let w = 0; w < width; w++) {
      const ends = (u >> 5 === w ? 1 << u : 0) | (v >> 5 === w ? 1 << v : 0);
      if (((adjacent[u * width + w] ^ adjacent[v * width + w]) & this.words[w] & ~ends) !== 0) return false;
    }
    const { arcTo } = this;
    for (let a = start[u]; a < start[u + 1]; a++) arcTo[vertex[a] === v ? u : vertex[a]] = a;
    for (let a = start[v]; a < start[v + 1]; a++) {
      const mirror = arcTo[vertex[a]];
      if (this.inactive[vertex[a]] && (received[a] !== received[mirror] || given[a] !== given[mirror])) return false;
    }
    this.steps += 2 * (start[v + 1] - start[v]);
    return true;
  }

  /**
   * Writes, after the set at the start of `key`, the set of its inactive neighbours. These two sets decide what its
   * members miss.
   */
  addNeighbours(key: Int32Array): void {
    const { width, adjacent } = this.terrain;
    for (let w = 0; w < width; w++) key[width + w] = 0;
    for (let w = 0; w < width; w++) {
      for (let bits = key[w]; bits !== 0; bits &= bits - 1) {
        const row = (32 * w + 31 - Math.clz32(bits & -bits)) * width;
        for (let x = 0; x < width; x++) key[width + x] |= adjacent[row + x] & this.words[x];
      }
    }
  }

  /** Moves the connected component of `root` from the set `from` to the set at `sets[at]`. Returns its size. */
  takeComponent(root: number, from: Int32Array, sets: Int32Array, at: number): number {
    const { queue } = this;
    const { width, adjacent } = this.terrain;
    for (let w = 0; w < width; w++) sets[at + w] = from[w];
    from[root >> 5] ^= 1 << root;
    queue[0] = root;
    let end = 1;
    for (let next = 0; next < end; next++) {
      const row = queue[next] * width;
      for (let w = 0; w < width; w++) {
        let fresh = adjacent[row + w] & from[w];
        from[w] ^= fresh;
        for (; fresh !== 0; fresh &= fresh - 1) queue[end++] = 32 * w + 31 - Math.clz32(fresh & -fresh);
      }
    }
    for (let w = 0; w < width; w++) sets[at + w] ^= from[w];
    this.steps += end * (1 + width);
    return end;
  }
}
