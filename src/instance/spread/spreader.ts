import type { FastNetwork } from "../scaling.js";
import { type Schedule, scheduleOf } from "./schedule.js";

/** Activation for searches: incremental, undoable, and without rounds. Zero thresholds are active from the start. */
export class Spreader {
  readonly active: Uint8Array;
  /** The weight that each inactive vertex still misses. */
  readonly missing: Float64Array;
  /** The active vertices are the first `count` entries, in the order of their activation. */
  readonly trail: Int32Array;
  count = 0;
  /** Arcs visited so far. */
  steps = 0;
  private readonly base: number;

  constructor(readonly network: FastNetwork) {
    this.active = new Uint8Array(network.size);
    this.missing = network.threshold.slice();
    this.trail = new Int32Array(network.size);
    for (let v = 0; v < network.size; v++) if (this.missing[v] <= 0) this.activate(v);
    this.base = this.count;
  }

  get complete(): boolean {
    return this.count === this.network.size;
  }

  /** Activates `first`, and all that follows from it. */
  activate(first: number): void {
    if (!this.active[first]) this.spread(first, -1);
  }

  /**
   * Whether activating the inactive `first` would activate `goal`. The cascade stops as soon as the answer is known.
   */
  reaches(first: number, goal: number): boolean {
    const mark = this.count;
    const reached = this.spread(first, goal);
    this.undo(mark);
    return reached;
  }

  private spread(first: number, goal: number): boolean {
    const { active, missing, trail } = this;
    const { start, vertex, weight } = this.network.out;
    let end = this.count;
    let head = end;
    let steps = 0;
    active[first] = 1;
    trail[end++] = first;
    let reached = first === goal;
    while (head < end && !reached) {
      const u = trail[head++];
      const stop = start[u + 1];
      steps += stop - start[u];
      for (let a = start[u]; a < stop; a++) {
        const v = vertex[a];
        const before = missing[v];
        const after = before - weight[a];
        missing[v] = after;
        // One test for "from above 0 to at most 0", which is rare, costs far less than two that are hard to predict.
        if ((before - 0.5) * (after - 0.5) < 0 && active[v] === 0) {
          active[v] = 1;
          trail[end++] = v;
          if (v === goal) reached = true;
        }
      }
    }
    while (end > head) active[trail[--end]] = 0;
    this.count = end;
    this.steps += steps;
    return reached;
  }

  /** Goes back to the state in which `count` was `mark`, or to the start. */
  undo(mark: number = this.base): void {
    const { active, missing, trail } = this;
    const { start, vertex, weight } = this.network.out;
    for (let i = this.count - 1; i >= mark; i--) {
      const u = trail[i];
      active[u] = 0;
      const stop = start[u + 1];
      for (let a = start[u]; a < stop; a++) missing[vertex[a]] += weight[a];
    }
    this.count = mark;
  }

  /** The order of activation so far. */
  schedule(): Schedule {
    return scheduleOf(this.trail.subarray(0, this.count), this.network.size);
  }
}
