const INITIAL_CAPACITY = 1 << 10;

/** Numbers vertex sets in the order in which they are first seen. It holds each set whole, so it never confuses two. */
export class SetTable {
  count = 0;
  /** The sets one after another. The array is replaced as the table grows. */
  sets: Int32Array;
  /** Open addressing: a set's number plus one, or 0 for a free slot. */
  private slots = new Int32Array(2 * INITIAL_CAPACITY);

  /** A set is `width` words of bits. */
  constructor(private readonly width: number) {
    this.sets = new Int32Array(width * INITIAL_CAPACITY);
  }

  /** The number of the set at `words[at]`, or −1. */
  find(words: Int32Array, at: number): number {
    return this.slots[this.slotOf(words, at)] - 1;
  }

  /** The number of the set at `words[at]`. A set that is new gets the next free number. */
  intern(words: Int32Array, at: number): number {
    if (2 * this.count === this.slots.length) this.grow();
    const slot = this.slotOf(words, at);
    if (this.slots[slot] === 0) {
      for (let w = 0; w < this.width; w++) this.sets[this.count * this.width + w] = words[at + w];
      this.slots[slot] = ++this.count;
    }
    return this.slots[slot] - 1;
  }

  get bytes(): number {
    return this.sets.byteLength + this.slots.byteLength;
  }

  wordsOf(entry: number): Int32Array {
    return this.sets.subarray(entry * this.width, (entry + 1) * this.width);
  }

  private slotOf(words: Int32Array, at: number): number {
    const { slots, sets, width } = this;
    let hash = 0;
    for (let w = 0; w < width; w++) {
      hash = Math.imul(hash ^ words[at + w], 0x9e3779b1);
      hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
      hash ^= hash >>> 13;
    }
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] === 0) return slot;
      const stored = (slots[slot] - 1) * width;
      let w = 0;
      while (w < width && sets[stored + w] === words[at + w]) w++;
      if (w === width) return slot;
    }
  }

  private grow(): void {
    const sets = new Int32Array(2 * this.sets.length);
    sets.set(this.sets);
    this.sets = sets;
    this.slots = new Int32Array(2 * this.slots.length);
    for (let i = 0; i < this.count; i++) this.slots[this.slotOf(sets, i * this.width)] = i + 1;
  }
}
