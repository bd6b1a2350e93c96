// This file is compiled twice: by TypeScript for the scalar path, and by AssemblyScript into the vector kernel. So it
// imports nothing, and keeps to what both languages have.

/** The most candidates that a node lists at a time. */
export const LIST_LENGTH: i32 = 256;

/** `gather` may write this far past the end of what it lists. */
export const SPARE: i32 = 8;

/** The usual sizes of a group, by the number of payments that can follow it: one, two, and more. */
const GROUP_BEFORE_ONE: i32 = 4;
const GROUP_BEFORE_TWO: i32 = 3;
const GROUP_BEFORE_MORE: i32 = 2;

/**
 * Far below the optimum, larger groups are refuted too. So each refuted group adds `GROWTH` to all sizes, up to
 * `MAX_GROWTH`, and each group that meets the quota takes `SHRINKAGE` times as much away.
 */
const GROWTH: number = 0.001;
const MAX_GROWTH: number = 24;
const SHRINKAGE: number = 120;

/**
 * A branch's level is about how many payments can follow it, counted in a unit of price that keeps every level up to
 * this.
 */
const MAX_LEVEL: i32 = 32;

/** The prices in a group differ by at most the unit of levels divided by this. */
const PRICE_TOLERANCE: i32 = 4;

/** At each level, groups may waste this share of the work beyond what they save. */
const TOLERATED_WASTE: number = 0.02;

/** A group that is refuted is taken to save this share of its own work for each member after the first. */
const SAVING: number = 0.2;

/**
 * A stack of cascades. The state at each depth is the state at the depth before with some more vertices paid, and has
 * its own ceilings on what each vertex may be paid. A call at one depth discards all states beyond the next depth.
 */
export interface Spread {
  /** The work so far. */
  ticks: number;
  /**
   * Lists the vertices from `first` on that are open and have a price above `low` and up to `high`. Returns how many
   * there are.
   */
  gather(depth: i32, low: i32, high: i32, first: i32, list: Int32Array): i32;
  /** What it costs to activate a listed vertex, or to activate it sooner. */
  price(depth: i32, v: i32): i32;
  /** Whether the vertex can gain from a payment that is below its ceiling. */
  isOpen(depth: i32, v: i32): boolean;
  isActive(depth: i32, v: i32): boolean;
  /** Makes the next state by paying a part of a list. Returns whether that meets the quota, or activates `goal`. */
  enter(depth: i32, list: Int32Array, from: i32, to: i32, goal: i32): boolean;
  /** A vertex that `gather` would list, and whose payment alone meets the quota; −1 if there is none. */
  lastPayment(depth: i32, low: i32, high: i32): i32;
  /**
   * Gives the next state the ceilings of the state at `depth`. With `withKept`, they are lowered to the ceilings from
   * `keep`.
   */
  inherit(depth: i32, withKept: boolean): void;
  /** Remembers the ceilings of the next state. */
  keep(depth: i32): void;
  /** Lowers a vertex's ceiling to its present price. */
  bar(depth: i32, v: i32): void;
  /** Lowers to `price` the ceilings of all vertices that are active in the next state. */
  barActivated(depth: i32, price: i32): void;
}

export enum Outcome {
  Refuted = 0,
  Found = 1,
  Paused = 2,
}

class Node {
  child: Node | null = null;
  /** The candidates, and their falling prices. */
  readonly list: Int32Array = new Int32Array(LIST_LENGTH + SPARE);
  readonly prices: i32[] = new Array<i32>(LIST_LENGTH);
  /** What is left to spend. */
  budget: i32 = 0;
  isNew: boolean = true;
  /** The first vertex that is not listed yet, or −1. */
  unlisted: i32 = -1;
  /**
   * The candidates before `from` are dealt with. The present branch pays the group from `from` up to `to`, at `price`.
   */
  from: i32 = 0;
  to: i32 = 0;
  end: i32 = 0;
  price: i32 = 0;
  level: i32 = 0;
  nodesBefore: number = 0;
  /** A group that met the quota is gone through again, up to `splitEnd`, in groups of `splitSize`. */
  splitEnd: i32 = 0;
  splitSize: i32 = 0;
  /** The groups up to this place in the list are parts of the larger group whose ceilings are kept. */
  keptEnd: i32 = 0;
  /** At the depth where the tree is shared out: the end of the part of the list that belongs to this job. */
  jobEnd: i32 = 0;
  /** The length of the log before the present branch. */
  logged: i32 = 0;

  constructor(
    readonly parent: Node | null,
    readonly depth: i32,
  ) {}
}

/**
 * Decides whether payments within a limit can meet the quota, by depth-first search.
 *
 * **Enumeration.** If further payments change the cascade at all, the first vertex to gain does so on the influence
 * that it already has, so it gets at least its present price. A node tries each vertex at that price. Once that branch
 * is refuted, the later branches keep the vertex below that price, so no set of payments comes twice. They also keep
 * below that price every vertex that the branch activated, since paying such a vertex as much does no more than the
 * refuted branch did.
 *
 * **Group testing.** A branch may pay several vertices for the price of the cheapest. More active vertices never
 * activate fewer, so refuting the group refutes each member. If the group meets the quota instead, it is halved, and
 * the halves keep the ceilings that were proved for the whole.
 *
 * **Last payments.** A payment that leaves too little for another must meet the quota alone. The cascades test all such
 * payments at once.
 *
 * **Forts.** In TSSW, the vertices that a failing seed set leaves inactive are a fort, and every solution has a seed
 * there. A node branches on a small fort, and is pruned when forts without a common candidate use up its budget.
 *
 * **The log** has the refuted branches as docs/certificates.md lists a tree. A tree that keeps a log does without the
 * two things that a log cannot show: ceilings kept for halves, and a set that is a fort only within the budget that
 * another fort leaves.
 */
export class PaymentTree<Cascades extends Spread> {
  /** The nodes that have been opened, and the cascades that have been run for forts. */
  nodes: number = 0;
  /** How many batches have come up at the depth where the tree is shared out. */
  sharedBatches: i32 = 0;
  /** The log is the first `logged` tokens. */
  log: Int16Array = new Int16Array(16);
  logged: i32 = 0;
  private readonly root: Node = new Node(null, 0);
  private current: Node = this.root;
  private levelUnit: i32 = 1;
  private sharedDepth: i32 = -1;
  private batch: i32 = 1;
  private job: i32 = 0;
  private jobs: i32 = 1;
  /** By level: the work that groups have saved, less what they have wasted. */
  private readonly credit: Float64Array = new Float64Array(MAX_LEVEL + 2);
  private growth: number = 0;
  private readonly pool: Int32Array = new Int32Array(LIST_LENGTH + SPARE);
  private readonly poolPrices: i32[] = new Array<i32>(LIST_LENGTH);
  private readonly fort: Int32Array = new Int32Array(LIST_LENGTH);
  private fortPrice: i32 = 0;

  /**
   * Every price is from `cheapest`, which is positive, to `dearest`. Nodes with a budget of at least `fortBudget` branch
   * on forts, which needs prices that no deficit changes, no deadline, and no more vertices than a list holds.
   */
  constructor(
    private readonly spread: Cascades,
    private readonly cheapest: i32,
    private readonly dearest: i32,
    private readonly fortBudget: i32,
    private readonly logs: boolean,
  ) {}

  /**
   * Starts from the state at depth 0, which must miss the quota and have its first ceilings. The candidates at
   * `sharedDepth` come in batches. The tree searches one batch in every `jobs`, starting with number `job`, and takes
   * the other batches as refuted.
   */
  start(limit: i32, sharedDepth: i32, batch: i32, job: i32, jobs: i32): void {
    this.levelUnit = Math.max(this.cheapest, Math.floor(limit / MAX_LEVEL) + 1) as i32;
    this.sharedDepth = sharedDepth;
    this.batch = batch;
    this.job = job;
    this.jobs = jobs;
    this.sharedBatches = 0;
    this.logged = 0;
    this.current = this.root;
    this.root.budget = limit;
    this.root.isNew = true;
  }

  /** After `Found`: what the payments cost. */
  get spent(): i32 {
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
      if (node.isNew ? this.open(node) : this.branch(node)) {
        this.current = node;
        const reached = node;
        while (node.to - node.from === 1) {
          if (node.depth === 0) return Outcome.Found;
          node = node.parent as Node;
        }
        this.halve(node, node !== reached && !this.logs);
      } else if (node.from < node.to) node = this.descend(node);
      if (node.isNew || this.chooseGroup(node)) continue;
      do {
        if (this.logs) this.write(0);
        if (node.depth === 0) return Outcome.Refuted;
        node = node.parent as Node;
        this.refute(node);
      } while (!this.chooseGroup(node));
    }
    this.current = node;
    return Outcome.Paused;
  }

  /**
   * Lists the node's candidates, unless a last payment meets the quota. In that case it makes the payment the node's
   * branch, and returns true.
   */
  private open(node: Node): boolean {
    const spread = this.spread;
    const rest = node.budget - this.cheapest;
    node.isNew = false;
    node.from = 0;
    node.to = 0;
    node.end = 0;
    node.unlisted = -1;
    this.nodes++;
    if (node.budget >= this.fortBudget) {
      this.relist(node, this.smallestFort(node));
      return false;
    }
    const last =
      rest < this.dearest ? spread.lastPayment(node.depth, rest < this.cheapest ? 0 : rest, node.budget) : -1;
    if (last < 0) {
      if (rest >= this.cheapest) node.unlisted = 0;
      return false;
    }
    node.list[0] = last;
    node.to = 1;
    node.price = spread.price(node.depth, last);
    return spread.enter(node.depth, node.list, 0, 1, -1);
  }

  /** Enters the node's present branch, and returns whether the branch meets the quota. */
  private branch(node: Node): boolean {
    node.nodesBefore = this.nodes;
    node.logged = this.logged;
    return this.spread.enter(node.depth, node.list, node.from, node.to, -1);
  }

  private descend(node: Node): Node {
    if (this.logs) this.writeGroup(node.list, node.from, node.to);
    this.spread.inherit(node.depth, node.from < node.keptEnd);
    if (node.child === null) node.child = new Node(node, node.depth + 1);
    const child = node.child as Node;
    child.budget = node.budget - node.price;
    child.isNew = true;
    return child;
  }

  /**
   * Sorts the node's candidates by insertion. Dear branches come first: they are small, and their ceilings help the
   * large branches.
   */
  private relist(node: Node, count: i32): void {
    const list = node.list;
    const prices = node.prices;
    for (let i = 0; i < count; i++) {
      const v = list[i];
      const price = this.spread.price(node.depth, v);
      let j = i;
      for (; j > 0 && prices[j - 1] < price; j--) {
        list[j] = list[j - 1];
        prices[j] = prices[j - 1];
      }
      list[j] = v;
      prices[j] = price;
    }
    node.from = 0;
    node.end = count;
    node.splitEnd = 0;
    node.keptEnd = 0;
    node.jobEnd = 0;
  }

  /** Sets the node's next branch, and returns whether there is one. */
  private chooseGroup(node: Node): boolean {
    const spread = this.spread;
    const isShared = node.depth === this.sharedDepth;
    while (true) {
      if (node.from === node.end) {
        if (node.unlisted < 0) return false;
        const count = spread.gather(node.depth, 0, node.budget - this.cheapest, node.unlisted, node.list);
        node.unlisted = count === LIST_LENGTH ? node.list[count - 1] + 1 : -1;
        this.relist(node, count);
        continue;
      }
      if (isShared && node.from >= node.jobEnd && !this.takeBatch(node)) continue;
      const dearest = node.prices[node.from];
      if (dearest > node.budget || !spread.isOpen(node.depth, node.list[node.from])) {
        node.from++;
        continue;
      }
      node.level = (((node.budget - dearest) / this.levelUnit) as i32) | 0;
      let end = node.from < node.splitEnd ? least(node.splitEnd, node.from + node.splitSize) : this.groupEnd(node);
      if (isShared) end = least(end, node.jobEnd);
      if (node.from < node.keptEnd) end = least(end, node.keptEnd);
      // A group is charged its cheapest member's price, so that price must be near its dearest member's.
      while (PRICE_TOLERANCE * (dearest - node.prices[end - 1]) > this.levelUnit) end--;
      node.to = end;
      node.price = node.prices[end - 1];
      return true;
    }
  }

  private groupEnd(node: Node): i32 {
    const level = node.level;
    if (node.depth < this.sharedDepth || this.credit[level] < 0) return node.from + 1;
    const size = level <= 1 ? GROUP_BEFORE_ONE : level === 2 ? GROUP_BEFORE_TWO : GROUP_BEFORE_MORE;
    return least(node.end, node.from + size + ((this.growth as i32) | 0));
  }

  /** Numbers the next batch, and passes over it unless it belongs to this job. */
  private takeBatch(node: Node): boolean {
    node.jobEnd = least(node.end, node.from + this.batch);
    if (this.sharedBatches++ % this.jobs === this.job) return true;
    for (; node.from < node.jobEnd; node.from++) this.spread.bar(node.depth, node.list[node.from]);
    return false;
  }

  private refute(node: Node): void {
    const spread = this.spread;
    const size = node.to - node.from;
    if (node.to < node.end || node.unlisted >= 0) {
      // All jobs must list the same branches, so where they are shared, no ceiling depends on who searched them.
      if (node.depth !== this.sharedDepth) spread.barActivated(node.depth, node.price);
      for (let i = node.from; i < node.to; i++) spread.bar(node.depth, node.list[i]);
    }
    this.credit[node.level] += (this.nodes - node.nodesBefore) * (TOLERATED_WASTE + SAVING * (size - 1));
    if (size > 1 && this.growth < MAX_GROWTH) this.growth += GROWTH;
    node.from = node.to;
  }

  private halve(node: Node, hasCeilings: boolean): void {
    if (hasCeilings) {
      this.spread.keep(node.depth);
      node.keptEnd = node.to;
    }
    this.growth = this.growth > GROWTH * SHRINKAGE ? this.growth - GROWTH * SHRINKAGE : 0;
    this.logged = node.logged;
    node.splitEnd = node.to;
    node.splitSize = (node.to - node.from) >> 1;
    this.credit[node.level] -= this.nodes - node.nodesBefore + 1;
  }

  /**
   * Lists the candidates of the smallest of some disjoint forts, and returns their number. It returns 0 if the forts
   * use up the budget.
   */
  private smallestFort(node: Node): i32 {
    const spread = this.spread;
    const poolSize = spread.gather(node.depth, 0, node.budget, 0, this.pool);
    for (let i = 0; i < poolSize; i++) this.poolPrices[i] = spread.price(node.depth, this.pool[i]);
    let smallest = LIST_LENGTH + 1;
    let left = node.budget;
    let isLast = false;
    const logged = this.logged;
    for (let depth = node.depth; !isLast; depth++) {
      const size = this.growFort(depth, poolSize, left);
      left -= this.fortPrice;
      if (left < 0) {
        for (let open = depth; this.logs && open > node.depth; open--) this.write(0);
        return 0;
      }
      if (this.logs) this.writeGroup(this.fort, 0, size);
      if (size < smallest && (depth === node.depth || !this.logs || this.cheapest === this.dearest)) {
        smallest = size;
        for (let i = 0; i < size; i++) node.list[i] = this.fort[i];
      }
      this.nodes++;
      isLast = spread.enter(depth, this.fort, 0, size, -1);
    }
    this.logged = logged;
    return smallest;
  }

  /**
   * Seeds each vertex of the pool whose seeding leaves the quota unmet. The other vertices are the candidates of a
   * fort. Returns their number.
   */
  private growFort(start: i32, poolSize: i32, budget: i32): i32 {
    const spread = this.spread;
    let depth = start;
    let size = 0;
    this.fortPrice = budget + 1;
    for (let i = 0; i < poolSize; i++) {
      if (this.poolPrices[i] > budget || spread.isActive(depth, this.pool[i])) continue;
      this.nodes++;
      // A vertex that activates a known candidate meets the quota, since that candidate does.
      if (spread.enter(depth, this.pool, i, i + 1, size > 0 ? this.fort[size - 1] : -1)) {
        this.fort[size++] = this.pool[i];
        this.fortPrice = least(this.fortPrice, this.poolPrices[i]);
      } else depth++;
    }
    return size;
  }

  private writeGroup(list: Int32Array, from: i32, to: i32): void {
    for (let i = from; i < to; i++) this.write(i + 1 < to ? -list[i] - 1 : list[i] + 1);
  }

  private write(token: i32): void {
    if (this.logged === this.log.length) {
      const longer = new Int16Array(2 * this.logged);
      longer.set(this.log);
      this.log = longer;
    }
    this.log[this.logged++] = token;
  }
}

function least(a: i32, b: i32): i32 {
  return a < b ? a : b;
}
