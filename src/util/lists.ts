// Lists in typed arrays. A list replaces its `values` when it grows, and `values` may be longer than the list.

export class IntList {
  values: Int32Array;
  length = 0;

  constructor(capacity = 64) {
    this.values = new Int32Array(Math.max(1, capacity));
  }

  static of(first: number): IntList {
    const list = new IntList();
    list.push(first);
    return list;
  }

  push(value: number): void {
    if (this.length === this.values.length) this.values = copied(this.values, new Int32Array(2 * this.length));
    this.values[this.length++] = value;
  }

  /** The values so far, without a copy. */
  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}

export class DoubleList {
  values: Float64Array = new Float64Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) this.values = copied(this.values, new Float64Array(2 * this.length));
    this.values[this.length++] = value;
  }

  view(): Float64Array {
    return this.values.subarray(0, this.length);
  }
}

function copied<Values extends Int32Array | Float64Array>(from: Values, to: Values): Values {
  to.set(from);
  return to;
}
