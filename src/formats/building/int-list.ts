/** A growing list of 32-bit integers, outside the garbage-collected heap. */
export class IntList {
  #values: Int32Array;
  length = 0;

  constructor(capacity = 64) {
    this.#values = new Int32Array(Math.max(1, capacity));
  }

  push(value: number): void {
    if (this.length === this.#values.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.#values);
      this.#values = larger;
    }
    this.#values[this.length++] = value;
  }

  /** The values so far, without a copy. */
  view(): Int32Array {
    return this.#values.subarray(0, this.length);
  }
}
