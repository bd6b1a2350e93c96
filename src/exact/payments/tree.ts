// This file is compiled twice: by TypeScript for the scalar path, and by AssemblyScript into the vector kernel. So it
// imports nothing, and keeps to what both languages have.

/** The most candidates that a node lists at a time. */
export const LIST_LENGTH: i32 = 256;

/** The largest groups, by the payments that can follow: one, two, and more. Last payments are all one group. */
const GROUP_BEFORE_ONE: i32 = 4;
const GROUP_BEFORE_TWO: i32 = 3;
const GROUP_BEFORE_MORE: i32 = 2;

/** The prices at a node fall into at most this many bands, and groups are formed within one. */
const MAX_BANDS: i32 = 32;

/** At each level, groups may waste this share of the work beyond what they save. */
const TOLERATED_WASTE: number = 0.05;

/** A group that is refuted is taken to save this share of its own work for each member after the first. */
const SAVING: number = 0.5;

/**
 * A stack of cascades. The state at each depth is that before it with some more vertices paid, and has its own ceilings
 * on what each vertex may be paid. A call at one depth ends all states beyond the next.
 */
export interface Spread {
  /** The work so far. */
  ticks: number;
  /** Lists the vertices from `first` on that are open and have a price above `low` and up to `high`, and counts them. */
  gather(depth: i32, low: number, high: number, first: i32, list: Int32Array): i32;
  /** What it costs to activate a listed vertex, or to activate it sooner. */
  price(depth: i32, v: i32): number;
  /** Whether the vertex can gain from a payment that is below its ceiling. */
  isOpen(depth: i32, v: i32): boolean;
  isActive(depth: i32, v: i32): boolean;
  /** Makes the next state by paying a part of a list. Returns whether that meets the quota, or activates `goal`. */
  enter(depth: i32, list: Int32Array, from: i32, to: i32, goal: i32): boolean;
  /** Gives the next state the ceilings of this one, lowered to those from `keep` if asked. */
  inherit(depth: i32, withKept: boolean): void;
  /** Remembers the ceilings of the next state. */
  keep(depth: i32): void;
  /** Lowers a vertex's ceiling to its present price. */
  bar(depth: i32, v: i32): void;
  /** Lowers to `price` the ceilings of all that are active in the next state. */
  barActivated(depth: i32, price: number): void;
}

export enum Outcome {
  Refuted = 0,
  Found = 1,
  Paused = 2,
}

class Node {
  child: Node | null = null;
  readonly list: Int32Array = new Int32Array(LIST_LENGTH);
  /** What is left to spend. */
  budget: number = 0;
  /** The band of prices that is listed, and about how many payments can follow one of those. */
  low: number = 0;
  high: number = 0;
  level: i32 = 0;
  /** The list is dealt with up to `from`. The present branch pays the group from there up to `to`, at `price`. */
  from: i32 = 0;
  to: i32 = 0;
  end: i32 = 0;
  price: number = 0;
  nodesBefore: number = 0;
  /** A group that met the quota is gone through again, up to `splitEnd`, in groups of `splitSize`. */
  splitEnd: i32 = 0;
  splitSize: i32 = 0;
  /** Up to here, groups are parts of the one whose ceilings are kept. */
  keptEnd: i32 = 0;
  /** Where the tree is shared out: the end of the part of the list that is this job's. */
  jobEnd: i32 = 0;

  constructor(
    readonly parent: Node | null,
    readonly depth: i32,
  ) {}
}

/**
 * Decides whether payments within a limit can meet the quota, by depth-first search.
 *
 * **Enumeration.** If further payments change the cascade at all, the first vertex to gain does so on the influence that
 * it already has, so it gets at least its present price. A node tries each vertex at that price. Once that is refuted,
 * the later branches keep the vertex below it, so no set of payments comes twice. They also keep below it all that the
 * branch activated: paying one of those as much does no more than the refuted branch did.
 *
 * **Group testing.** A branch may pay several vertices for the price of the cheapest. More active vertices never activate
 * fewer, so refuting that refutes each of them. If it meets the quota instead, the group is halved, and the halves keep
 * the ceilings that were proved for the whole. This bounds the last payments above all: one cascade refutes them all.
 *
 * **Forts.** With seeds, what a failing set of them leaves out is a fort, and every solution has a seed there. A node
 * branches on a small one, and is pruned when forts without a common candidate use up its budget.
 */
export class PaymentTree<Cascades extends Spread> {
  /** The cascades that have been run. */
  nodes: number = 0;
  /** How many branches have come up at the depth where the tree is shared out. */
  sharedBranches: i32 = 0;
  private readonly root: Node = new Node(null, 0);
  private current: Node = this.root;
  private bandWidth: number = 1;
  private sharedDepth: i32 = -1;
  private job: i32 = 0;
  private jobs: i32 = 1;
  /** By level: the work that groups have saved, less what they have wasted. */
  private readonly credit: Float64Array = new Float64Array(MAX_BANDS + 2);
  private readonly pool: Int32Array = new Int32Array(LIST_LENGTH);
  private readonly poolPrices: Float64Array = new Float64Array(LIST_LENGTH);
  private readonly fort: Int32Array = new Int32Array(LIST_LENGTH);
  private fortPrice: number = 0;

  /**
   * Every price is from `cheapest`, which is positive, to `dearest`. Nodes with a budget of at least `fortBudget` branch
   * on forts, which needs prices that no deficit changes, no deadline, and no more vertices than a list holds.
   */
  constructor(
    private readonly spread: Cascades,
    private readonly cheapest: number,
    private readonly dearest: number,
    private readonly fortBudget: number,
  ) {}

  /**
   * Starts from the state at depth 0, which must miss the quota and have its first ceilings. Of the branches at
   * `sharedDepth` it takes one in `jobs`, from number `job` on, and takes the others as refuted.
   */
  start(limit: number, sharedDepth: i32, job: i32, jobs: i32): void {
    this.bandWidth = Math.max(this.cheapest, Math.ceil(limit / MAX_BANDS));
    this.sharedDepth = sharedDepth;
    this.job = job;
    this.jobs = jobs;
    this.sharedBranches = 0;
    this.current = this.root;
    this.open(this.root, limit);
  }

  /** After `Found`: what the payments cost. */
  get spent(): number {
    return this.root.budget - this.current.budget + this.current.price;
  }

  /** After `Found`: the vertex that is paid at this depth, or −1 beyond the last. */
  paidAt(depth: i32): i32 {
    let node = this.current;
    if (depth > node.depth) return -1;
    while (node.depth > depth) node = node.parent as Node;
    return node.list[node.from];
  }

  /** Goes on for about this many ticks. */
  run(ticks: number): Outcome {
    const spread = this.spread;
    const until = spread.ticks + ticks;
    let node = this.current;
    while (spread.ticks < until) {
      if (!this.chooseGroup(node)) {
        if (node.depth === 0) return Outcome.Refuted;
        node = node.parent as Node;
        this.refute(node);
        continue;
      }
      node.nodesBefore = this.nodes++;
      if (spread.enter(node.depth, node.list, node.from, node.to, -1)) {
        this.current = node;
        const reached = node;
        while (node.to - node.from === 1) {
          if (node.depth === 0) return Outcome.Found;
          node = node.parent as Node;
        }
        this.halve(node, node !== reached);
      } else if (node.level === 0) this.refute(node);
      else {
        spread.inherit(node.depth, node.from < node.keptEnd);
        const budget = node.budget - node.price;
        if (node.child === null) node.child = new Node(node, node.depth + 1);
        node = node.child as Node;
        this.open(node, budget);
      }
    }
    this.current = node;
    return Outcome.Paused;
  }

  /** Lists a fort, or else the dearest band. Dear branches are small, and their ceilings help the large ones. */
  private open(node: Node, budget: number): void {
    node.budget = budget;
    node.level = 0;
    node.low = budget - this.cheapest;
    node.high = budget;
    if (budget >= this.fortBudget) {
      node.level = Math.min(MAX_BANDS, Math.floor(node.low / this.bandWidth)) as i32;
      if (node.level === 0) node.level = 1;
      node.low = 0;
      node.high = 0;
      this.relist(node, this.smallestFort(node));
      return;
    }
    while (node.low >= this.dearest) this.nextBand(node);
    this.listBand(node, 0);
  }

  private nextBand(node: Node): void {
    node.level++;
    node.high = node.low;
    node.low -= this.bandWidth;
  }

  private listBand(node: Node, first: i32): void {
    const low = node.low < this.cheapest ? 0 : node.low;
    this.relist(node, this.spread.gather(node.depth, low, node.high, first, node.list));
  }

  private relist(node: Node, count: i32): void {
    node.from = 0;
    node.end = count;
    node.splitEnd = 0;
    node.keptEnd = 0;
    node.jobEnd = 0;
  }

  /** Sets the node's next branch, and returns whether there is one. */
  private chooseGroup(node: Node): boolean {
    const spread = this.spread;
    while (true) {
      if (node.from === node.end) {
        if (node.end === LIST_LENGTH && node.high > 0) this.listBand(node, node.list[LIST_LENGTH - 1] + 1);
        else if (node.low < this.cheapest) return false;
        else {
          this.nextBand(node);
          this.listBand(node, 0);
        }
        continue;
      }
      const isShared = node.depth === this.sharedDepth && node.level > 0;
      if (isShared && node.from >= node.jobEnd && !this.takeBranch(node)) continue;
      let to = node.from < node.splitEnd ? least(node.splitEnd, node.from + node.splitSize) : this.groupEnd(node);
      if (isShared) to = least(to, node.jobEnd);
      if (node.from < node.keptEnd) to = least(to, node.keptEnd);
      node.to = to;
      // Nothing can follow a last payment, so what refutes it also refutes any cheaper one in its band.
      if (node.level === 0 && to - node.from > 1) {
        node.price = node.low + 1;
        return true;
      }
      let price = Infinity;
      for (let i = node.from; i < to; i++) {
        const own = spread.price(node.depth, node.list[i]);
        if (own < price) price = own;
      }
      node.price = price;
      if (price <= node.budget && spread.isOpen(node.depth, node.list[node.from])) return true;
      node.from++;
    }
  }

  private groupEnd(node: Node): i32 {
    const level = node.level;
    if (level === 0) return node.end;
    if (node.depth < this.sharedDepth || this.credit[level] < 0) return node.from + 1;
    return least(node.end, node.from + (level === 1 ? GROUP_BEFORE_ONE : level === 2 ? GROUP_BEFORE_TWO : GROUP_BEFORE_MORE));
  }

  /** Numbers the next shared branch, and passes over it unless it is this job's. */
  private takeBranch(node: Node): boolean {
    node.jobEnd = least(node.end, node.from + GROUP_BEFORE_MORE);
    if (this.sharedBranches++ % this.jobs === this.job) return true;
    for (; node.from < node.jobEnd; node.from++) this.spread.bar(node.depth, node.list[node.from]);
    return false;
  }

  private refute(node: Node): void {
    const spread = this.spread;
    const size = node.to - node.from;
    if (node.to < node.end || node.low >= this.cheapest || node.end === LIST_LENGTH) {
      // All jobs must list the same branches, so where they are shared, no ceiling depends on who searched them.
      if (node.depth !== this.sharedDepth || node.level === 0) spread.barActivated(node.depth, node.price);
      for (let i = node.from; i < node.to; i++) spread.bar(node.depth, node.list[i]);
    }
    this.credit[node.level] += (this.nodes - node.nodesBefore) * (TOLERATED_WASTE + SAVING * (size - 1));
    node.from = node.to;
  }

  private halve(node: Node, hasCeilings: boolean): void {
    if (hasCeilings) {
      this.spread.keep(node.depth);
      node.keptEnd = node.to;
    }
    node.splitEnd = node.to;
    node.splitSize = (node.to - node.from) >> 1;
    this.credit[node.level] -= this.nodes - node.nodesBefore;
  }

  /** Lists the candidates of the smallest of some disjoint forts, and counts them; none if the forts use up the budget. */
  private smallestFort(node: Node): i32 {
    const spread = this.spread;
    const poolSize = spread.gather(node.depth, 0, node.budget, 0, this.pool);
    for (let i = 0; i < poolSize; i++) this.poolPrices[i] = spread.price(node.depth, this.pool[i]);
    let smallest = LIST_LENGTH + 1;
    let left = node.budget;
    let isLast = false;
    for (let depth = node.depth; !isLast; depth++) {
      const size = this.growFort(depth, poolSize, left);
      left -= this.fortPrice;
      if (left < 0) return 0;
      if (size < smallest) {
        smallest = size;
        for (let i = 0; i < size; i++) node.list[i] = this.fort[i];
      }
      this.nodes++;
      isLast = spread.enter(depth, this.fort, 0, size, -1);
    }
    return smallest;
  }

  /** Seeds each of the pool that leaves the quota unmet. Those that do not are a fort's candidates. Counts them. */
  private growFort(start: i32, poolSize: i32, budget: number): i32 {
    const spread = this.spread;
    let depth = start;
    let size = 0;
    this.fortPrice = Infinity;
    for (let i = 0; i < poolSize; i++) {
      if (this.poolPrices[i] > budget || spread.isActive(depth, this.pool[i])) continue;
      this.nodes++;
      // A vertex that activates a known candidate meets the quota, as that one does.
      if (spread.enter(depth, this.pool, i, i + 1, size > 0 ? this.fort[size - 1] : -1)) {
        this.fort[size++] = this.pool[i];
        if (this.poolPrices[i] < this.fortPrice) this.fortPrice = this.poolPrices[i];
      } else depth++;
    }
    return size;
  }
}

function least(a: i32, b: i32): i32 {
  return a < b ? a : b;
}
