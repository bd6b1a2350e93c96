import type { Network } from "../network.js";
import { type Schedule, scheduleOf } from "./schedule.js";

/** A step on big integers counts as this many steps on doubles. */
const STEP = 4;

/** A `Spreader` on a network's own integers, for when doubles cannot hold them. */
export class ExactSpreader {
  readonly active: Uint8Array;
  readonly trail: Int32Array;
  count = 0;
  steps = 0;
  /** The weight that each inactive vertex still misses. */
  readonly missing: bigint[];

  constructor(private readonly network: Network) {
    this.active = new Uint8Array(network.size);
    this.trail = new Int32Array(network.size);
    // A plain array, since what a vertex receives can pass 64 bits when no single value does.
    this.missing = Array.from(network.threshold);
    for (let v = 0; v < network.size; v++) if (network.threshold[v] === 0n) this.activate(v);
  }

  get complete(): boolean {
    return this.count === this.network.size;
  }

  activate(first: number): void {
    const { start, vertex, weight } = this.network.out;
    let head = this.count;
    this.enter(first);
    for (; head < this.count; head++) {
      const u = this.trail[head];
      this.steps += STEP * (start[u + 1] - start[u]);
      for (let a = start[u]; a < start[u + 1]; a++) {
        this.missing[vertex[a]] -= weight[a];
        if (this.missing[vertex[a]] <= 0n) this.enter(vertex[a]);
      }
    }
  }

  mark(): number {
    return this.count;
  }

  undo(mark: number): void {
    const { start, vertex, weight } = this.network.out;
    while (this.count > mark) {
      const u = this.trail[--this.count];
      this.active[u] = 0;
      for (let a = start[u]; a < start[u + 1]; a++) this.missing[vertex[a]] += weight[a];
    }
  }

  schedule(): Schedule {
    return scheduleOf(this.trail.subarray(0, this.count), this.network.size);
  }

  private enter(v: number): void {
    if (this.active[v]) return;
    this.active[v] = 1;
    this.trail[this.count++] = v;
  }
}
