const ZERO = 48;
const TABLE_DIGITS = 7;

/**
 * Numbers ids in the order they come. Looking ids up is most of the work of reading a large file, so this is an
 * array for ids that are small numbers and an open hash table for the rest. A `Map` is markedly slower than both.
 */
export class IdIndex {
  readonly ids: string[] = [];
  /** The index of the id that is this number, plus 1. */
  #byNumber = new Int32Array(0);
  /** Pairs of a hash and an index plus 1. At most half of them are in use. */
  #slots = new Int32Array(64);
  #hashed = 0;
  /** Differs between runs, so that no file can be made of colliding ids. The indices do not depend on it. */
  readonly #seed = Math.floor(Math.random() * 2 ** 31);

  /** The index, or -1. */
  find(id: string): number {
    const number = smallNumber(id);
    if (number >= 0) return number < this.#byNumber.length ? this.#byNumber[number] - 1 : -1;
    const [slots, hash] = [this.#slots, hashOf(id, this.#seed)];
    const mask = slots.length - 2;
    for (let slot = hash & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && this.ids[slots[slot + 1] - 1] === id) return slots[slot + 1] - 1;
    }
    return -1;
  }

  /** Adds an id that is new, and returns its index. */
  add(id: string): number {
    const entry = this.ids.push(id);
    const number = smallNumber(id);
    if (number < 0) {
      if (4 * ++this.#hashed > this.#slots.length) this.#rehash();
      this.#place(hashOf(id, this.#seed), entry);
    } else {
      if (number >= this.#byNumber.length) this.#extend(2 * number + 64);
      this.#byNumber[number] = entry;
    }
    return entry - 1;
  }

  #extend(length: number): void {
    const larger = new Int32Array(length);
    larger.set(this.#byNumber);
    this.#byNumber = larger;
  }

  #rehash(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(2 * old.length);
    for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1] !== 0) this.#place(old[slot], old[slot + 1]);
  }

  #place(hash: number, entry: number): void {
    const mask = this.#slots.length - 2;
    let slot = hash & mask;
    while (this.#slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    this.#slots[slot] = hash;
    this.#slots[slot + 1] = entry;
  }
}

function hashOf(id: string, seed: number): number {
  let hash = seed;
  for (let i = 0; i < id.length; i++) {
    hash = Math.imul(hash ^ id.charCodeAt(i), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** The number that prints as `id`, or -1. So `007` is text, and differs from `7`. */
function smallNumber(id: string): number {
  if (id.length === 0 || id.length > TABLE_DIGITS || (id.length > 1 && id.charCodeAt(0) === ZERO)) return -1;
  let number = 0;
  for (let i = 0; i < id.length; i++) {
    const digit = id.charCodeAt(i) - ZERO;
    if (digit < 0 || digit > 9) return -1;
    number = 10 * number + digit;
  }
  return number;
}
