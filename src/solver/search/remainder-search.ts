import type { Proof } from "../../certificate/steps.js";
import { neighbourhoods } from "../../instance/neighbourhoods.js";
import { degrees, type FastNetwork } from "../../instance/scaling.js";
import type { Schedule } from "../../instance/spread/schedule.js";
import { Spreader } from "../../instance/spread/spreader.js";
import type { Work } from "../../util/work.js";
import { SetTable } from "./set-table.js";

const UNSOLVED = -1;
const STEPS_PER_YIELD = 2e6;

/**
 * Exact OTVW by branching on the vertex to pay next. What is left to pay depends only on the set of inactive vertices,
 * and adds up over that set's components, so the search remembers a bound for each connected remainder that it meets.
 * Whole numbers throughout.
 */
export class RemainderSearch {
  steps = 0;
  private readonly spreader: Spreader;
  private readonly width: number;
  private readonly adjacent: Int32Array;
  private readonly table: SetTable;
  /** For each remainder in the table: a lower bound, and the vertex to pay first if that bound is its optimum. */
  private readonly bounds: number[] = [];
  private readonly firsts: number[] = [];
  /** A stack of remainders as bit sets, and the best bound known for each. */
  private readonly sets: Int32Array;
  private readonly estimates: Float64Array;
  private top = 0;
  private readonly unvisited: Int32Array;
  private readonly queue: Int32Array;
  /** d − τ: the weight that a vertex can do without. */
  private readonly slack: Float64Array;
  private readonly leastCost: number;
  private lastStep = 0;

  constructor(private readonly network: FastNetwork) {
    const { size } = network;
    this.spreader = new Spreader(network);
    this.width = (size + 31) >> 5;
    this.table = new SetTable(this.width);
    this.adjacent = new Int32Array(size * this.width);
    const { start, vertex } = neighbourhoods(network);
    for (let v = 0; v < size; v++) {
      for (let a = start[v]; a < start[v + 1]; a++) this.adjacent[v * this.width + (vertex[a] >> 5)] |= 1 << vertex[a];
    }
    // Each level of the recursion activates a vertex, and splits off parts that deeper levels do not hold.
    this.estimates = new Float64Array(2 * size + 2);
    this.sets = new Int32Array(this.estimates.length * this.width);
    for (let v = 0; v < size; v++) this.sets[v >> 5] |= 1 << v;
    this.top = 1;
    this.unvisited = new Int32Array(this.width);
    this.queue = new Int32Array(size);
    this.slack = degrees(network).map((degree, v) => degree - network.threshold[v]);
    this.leastCost = network.cost.reduce((least, cost) => Math.min(least, cost), Infinity);
  }

  get remembered(): number {
    return this.table.count;
  }

  /** A lower bound that is either the optimum or at least `budget`. With `members`, all other vertices are active. */
  *bound(budget: number, members?: readonly number[]): Work<number> {
    const { spreader } = this;
    const inactive = new Set(members);
    // The recursion unwinds at each pause. What it learnt is in the table, so starting again goes on from there.
    for (;;) {
      const before = this.steps;
      this.lastStep = before + STEPS_PER_YIELD;
      if (members) for (let v = 0; v < this.network.size; v++) if (!inactive.has(v)) spreader.activate(v);
      const bound = this.boundRest(0, budget);
      spreader.undo();
      yield 4 * (this.steps - before);
      if (!Number.isNaN(bound)) return bound;
    }
  }

  /** An optimal order, once `bound` has returned less than its budget. */
  schedule(): Schedule {
    const { spreader } = this;
    while (!spreader.complete) {
      this.split(0);
      spreader.activate(this.firsts[this.table.find(this.sets, this.width)]);
      this.top = 1;
    }
    const schedule = spreader.schedule();
    spreader.undo();
    return schedule;
  }

  /** Each bound follows from those of smaller remainders, which never fall. So the table is a proof, in rising size. */
  proof(): Proof {
    const bySize: string[][] = Array.from({ length: this.network.size + 1 }, () => []);
    for (const [entry, bound] of this.bounds.entries()) {
      let [set, size] = ["", 0];
      for (const word of this.table.wordsOf(entry)) {
        set = (word >>> 0).toString(16).padStart(8, "0") + set;
        for (let bits = word; bits !== 0; bits &= bits - 1) size++;
      }
      bySize[size].push(`["remainder","${set.replace(/^0+/, "")}",${bound}]\n`);
    }
    return `${bySize.map((lines) => lines.join("")).join("")}["whole"]\n`;
  }

  /** The bound for the vertices of a remainder that are still inactive. NaN, for being out of steps, passes upward. */
  private boundRest(parent: number, budget: number): number {
    const { estimates } = this;
    const base = this.top;
    let total = this.split(parent);
    for (let part = this.top - 1; part >= base && total < budget; part--) {
      total -= estimates[part];
      total += this.boundPart(part, budget - total);
    }
    this.top = base;
    return total;
  }

  private boundPart(part: number, budget: number): number {
    const { spreader, sets, width, bounds, firsts } = this;
    let entry = this.table.find(sets, part * width);
    if (entry < 0) {
      entry = this.table.add(sets, part * width);
      bounds.push(this.estimates[part]);
      firsts.push(UNSOLVED);
    } else if (firsts[entry] !== UNSOLVED) return bounds[entry];
    if (this.steps > this.lastStep) return Number.NaN;
    const mark = spreader.count;
    let least = Infinity;
    let first = UNSOLVED;
    for (let w = 0; w < width; w++) {
      for (let bits = sets[part * width + w]; bits !== 0 && least > bounds[entry]; bits &= bits - 1) {
        const v = 32 * w + 31 - Math.clz32(bits & -bits);
        const limit = Math.min(budget, least);
        let total = this.network.cost[v] * spreader.missing[v];
        if (total < limit) {
          spreader.activate(v);
          total += this.boundRest(part, limit - total);
          spreader.undo(mark);
          if (Number.isNaN(total)) return total;
          if (total < limit) first = v;
        }
        least = Math.min(least, total);
      }
    }
    firsts[entry] = first;
    bounds[entry] = least;
    return least;
  }

  /** Pushes the components of what is inactive in `parent`, and returns the sum of their bounds. */
  private split(parent: number): number {
    const { unvisited, sets, width, spreader } = this;
    for (let w = 0; w < width; w++) {
      let bits = sets[parent * width + w];
      for (let left = bits; left !== 0; left &= left - 1) {
        if (spreader.active[32 * w + 31 - Math.clz32(left & -left)]) bits ^= left & -left;
      }
      unvisited[w] = bits;
    }
    let total = 0;
    for (let w = 0; w < width; w++) {
      while (unvisited[w] !== 0) total += this.pushComponent(32 * w + 31 - Math.clz32(unvisited[w]));
    }
    return total;
  }

  /**
   * Some vertex must be paid all that it misses. In an undirected graph, moreover, each edge helps one end only, so the
   * payments make up what the members miss, less the weight of their edges, which is half of Σ (missing + slack).
   */
  private pushComponent(root: number): number {
    const { unvisited, sets, width, queue, adjacent, slack } = this;
    const { missing } = this.spreader;
    const { cost, directed } = this.network;
    const at = this.top * width;
    for (let w = 0; w < width; w++) sets[at + w] = unvisited[w];
    unvisited[root >> 5] ^= 1 << root;
    queue[0] = root;
    let end = 1;
    let cheapest = Infinity;
    let excess = 0;
    for (let head = 0; head < end; head++) {
      const v = queue[head];
      cheapest = Math.min(cheapest, cost[v] * missing[v]);
      excess += missing[v] - slack[v];
      for (let w = 0; w < width; w++) {
        let fresh = adjacent[v * width + w] & unvisited[w];
        unvisited[w] ^= fresh;
        for (; fresh !== 0; fresh &= fresh - 1) queue[end++] = 32 * w + 31 - Math.clz32(fresh & -fresh);
      }
    }
    for (let w = 0; w < width; w++) sets[at + w] ^= unvisited[w];
    this.steps += 8 + end * (2 + width);
    const entry = this.table.find(sets, at);
    const estimate = entry >= 0 ? this.bounds[entry] : Math.max(cheapest, directed ? 0 : (this.leastCost * excess) / 2);
    this.estimates[this.top++] = estimate;
    return estimate;
  }
}
