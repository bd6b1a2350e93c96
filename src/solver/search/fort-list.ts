import { bitCount } from "../../util/bits.js";

const PARAMETERS = {
  /** A list keeps no more forts than this. */
  maxCount: 50_000,
  /** Packing and the order of branches look at this many of the smallest forts. */
  compared: 200,
} as const;

/** 1 if the row of bits holds `v`, and otherwise 0. */
export function has(set: Int32Array, v: number): number {
  return (set[v >> 5] >>> v) & 1;
}

export function put(set: Int32Array, v: number): void {
  set[v >> 5] |= 1 << v;
}

export function removeFrom(set: Int32Array, v: number): void {
  set[v >> 5] &= ~(1 << v);
}

/** Vertex sets as rows of bits, for a search that must meet them all. */
export class FortList {
  count = 0;
  /** Words visited so far. */
  steps = 0;
  private bits: Int32Array;
  /** Room for the counting sort of `inherit`. */
  private unsorted = new Int32Array(0);
  private sizes = new Int32Array(0);
  private readonly starts: Int32Array;
  private readonly scratch: Int32Array;

  constructor(private readonly words: number) {
    this.bits = new Int32Array(16 * words);
    this.starts = new Int32Array(32 * words + 2);
    this.scratch = new Int32Array(words);
  }

  add(fort: Int32Array): void {
    if (this.count === PARAMETERS.maxCount) return;
    this.reserve(this.count + 1);
    this.bits.set(fort, this.words * this.count++);
  }

  /** Fills this list with the parent's forts that lack `seed`, cut down to the `free` vertices, the smallest first. */
  inherit(parent: FortList, seed: number, free: Int32Array): void {
    const { words, starts } = this;
    if (this.sizes.length < parent.count) {
      this.sizes = new Int32Array(2 * parent.count);
      this.unsorted = new Int32Array(2 * parent.count * words);
    }
    const { sizes, unsorted } = this;
    const from = parent.bits;
    const word = seed >> 5;
    const bit = 1 << seed;
    let found = 0;
    starts.fill(0);
    for (let at = 0, end = parent.count * words; at < end; at += words) {
      if (from[at + word] & bit) continue;
      let size = 0;
      for (let w = 0; w < words; w++) {
        const left = from[at + w] & free[w];
        unsorted[found * words + w] = left;
        size += bitCount(left);
      }
      sizes[found++] = size;
      starts[size + 1]++;
    }
    for (let size = 1; size < starts.length; size++) starts[size] += starts[size - 1];
    this.count = found;
    this.reserve(this.count);
    const { bits } = this;
    for (let i = 0; i < found; i++) {
      const place = starts[sizes[i]]++;
      for (let w = 0; w < words; w++) bits[place * words + w] = unsorted[i * words + w];
    }
    this.steps += starts.length + parent.count + 4 * words * found;
  }

  /** Whether a greedy packing of disjoint forts shows that more than `seeds` free vertices are needed. */
  needsMoreThan(seeds: number, free: Int32Array): boolean {
    const { words, bits, scratch: used } = this;
    const end = Math.min(PARAMETERS.compared, this.count) * words;
    let disjoint = 0;
    this.steps += end;
    for (let w = 0; w < words; w++) used[w] = 0;
    for (let at = 0; at < end; at += words) {
      let overlap = 0;
      for (let w = 0; w < words; w++) overlap |= bits[at + w] & used[w];
      if (overlap !== 0) continue;
      for (let w = 0; w < words; w++) used[w] |= bits[at + w] & free[w];
      if (++disjoint > seeds) return true;
    }
    return false;
  }

  /** Whether `seed` and at most one free vertex can meet all the forts. */
  mayEndAfter(seed: number, free: Int32Array): boolean {
    const { words, bits, scratch: common } = this;
    const word = seed >> 5;
    const bit = 1 << seed;
    let any = 1;
    let at = 0;
    for (let w = 0; w < words; w++) common[w] = free[w];
    for (const end = this.count * words; at < end && any !== 0; at += words) {
      if (bits[at + word] & bit) continue;
      any = 0;
      for (let w = 0; w < words; w++) any |= common[w] &= bits[at + w];
    }
    this.steps += 10 + at;
    return any !== 0;
  }

  /**
   * The vertices to branch on: the free vertices of the fort that has fewest, starting with those that are in most
   * forts.
   */
  branches(free: Int32Array): number[] {
    const { words, bits } = this;
    let [smallest, least] = [0, Infinity];
    for (let at = 0, end = this.count * words; at < end; at += words) {
      let size = 0;
      for (let w = 0; w < words; w++) size += bitCount(bits[at + w] & free[w]);
      if (size < least) [smallest, least] = [at, size];
    }
    const ranked: number[] = [];
    const end = Math.min(PARAMETERS.compared, this.count) * words;
    for (let w = 0; w < words; w++) {
      for (let left = bits[smallest + w] & free[w]; left !== 0; left &= left - 1) {
        const bit = 31 - Math.clz32(left & -left);
        let lacking = 0;
        for (let at = w; at < end; at += words) lacking += (~bits[at] >>> bit) & 1;
        ranked.push(32 * (words * lacking + w) + bit);
      }
    }
    this.steps += 3 * words * this.count + least * (20 + end / words);
    return ranked.sort((a, b) => a - b).map((key) => key % (32 * words));
  }

  private reserve(count: number): void {
    if (count * this.words <= this.bits.length) return;
    const larger = new Int32Array(2 * count * this.words);
    larger.set(this.bits);
    this.bits = larger;
  }
}
