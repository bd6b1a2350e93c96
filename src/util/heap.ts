/** A priority queue of the numbers from 0 up, least key first, whose keys can change. It grows past its first capacity. */
export class Heap {
  size = 0;
  private items: Int32Array;
  private place: Int32Array;
  key: Float64Array;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
    this.place = new Int32Array(capacity).fill(-1);
    this.key = new Float64Array(capacity);
  }

  has(item: number): boolean {
    return this.place[item] >= 0;
  }

  /** Adds the item with this key, or changes its key. */
  set(item: number, key: number): void {
    if (item >= this.key.length) this.grow(2 * item + 1);
    this.key[item] = key;
    this.settle(item, this.has(item) ? this.place[item] : this.size++);
  }

  peek(): number {
    return this.items[0];
  }

  pop(): number {
    const top = this.items[0];
    this.place[top] = -1;
    if (--this.size > 0) this.settle(this.items[this.size], 0);
    return top;
  }

  clear(): void {
    for (let i = 0; i < this.size; i++) this.place[this.items[i]] = -1;
    this.size = 0;
  }

  private grow(capacity: number): void {
    const larger = new Heap(capacity);
    larger.items.set(this.items);
    larger.place.set(this.place);
    larger.key.set(this.key);
    [this.items, this.place, this.key] = [larger.items, larger.place, larger.key];
  }

  private settle(item: number, from: number): void {
    const { items, place, key } = this;
    let at = from;
    while (at > 0 && key[items[(at - 1) >> 1]] > key[item]) {
      items[at] = items[(at - 1) >> 1];
      place[items[at]] = at;
      at = (at - 1) >> 1;
    }
    for (let child = 2 * at + 1; child < this.size; child = 2 * at + 1) {
      if (child + 1 < this.size && key[items[child + 1]] < key[items[child]]) child++;
      if (key[items[child]] >= key[item]) break;
      items[at] = items[child];
      place[items[at]] = at;
      at = child;
    }
    items[at] = item;
    place[item] = at;
  }
}
