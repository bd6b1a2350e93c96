import { Cascade } from "./cascade.js";
import { demand, position } from "./fields.js";
import type { Graph } from "./graph.js";

/** A branch of the tree: what it was charged, what is left to spend, and the state to go back to. */
interface Node {
  readonly charge: number;
  readonly budget: number;
  readonly count: number;
  readonly journal: number;
}

/**
 * Follows an enumeration which shows that no payments that cost less than a claim activate enough. The solutions that
 * are left at a node spend at most the node's budget, and spend less on each vertex than that vertex's ceiling.
 */
export class TreeCheck {
  private readonly cascade: Cascade;
  private readonly quota: number;
  private readonly ceiling: Float64Array;
  /** Each vertex whose ceiling was lowered, followed by its former ceiling. */
  private readonly journal: number[] = [];
  private readonly path: Node[];
  private group: number[] = [];

  constructor(graph: Graph, claim: bigint) {
    demand(claim > 0n, "a claim of 0 needs no tree");
    this.cascade = new Cascade(graph, claim);
    this.quota = graph.size - graph.spare;
    this.ceiling = new Float64Array(graph.size).fill(Infinity);
    this.path = [{ charge: 0, budget: Number(claim) - 1, count: this.cascade.count, journal: 0 }];
    this.missesQuota();
  }

  /** −v − 1 adds v to a group, v + 1 adds it and enters the group's branch, and 0 leaves a node. Returns whether the tree has ended. */
  read(tokens: readonly unknown[]): boolean {
    for (const token of tokens) {
      demand(typeof token === "number" && this.path.length > 0, "the tree has a token that does not belong to it");
      if (token === 0) this.leave();
      else this.group.push(position(Math.abs(token) - 1, this.ceiling.length, "vertex"));
      demand(this.group.length <= this.ceiling.length, "a group names a vertex twice");
      if (token > 0) this.enter();
    }
    return this.path.length === 0;
  }

  /** Enters a branch in which the whole group activates, for the price of its cheapest member. */
  private enter(): void {
    const { cascade, group, path } = this;
    let charge = Infinity;
    for (const v of group) {
      demand(!cascade.active[v], "a branch pays a vertex that is active");
      charge = Math.min(charge, cascade.price(v));
    }
    const budget = path[path.length - 1].budget - charge;
    demand(budget >= 0, "a branch costs more than is left");
    path.push({ charge, budget, count: cascade.count, journal: this.journal.length });
    for (const v of group) cascade.activate(v);
    this.group = [];
    this.missesQuota();
  }

  /**
   * Leaves a node that has no solution. So no solution at its parent pays as much as the node's charge to any vertex
   * that the node activated.
   */
  private leave(): void {
    const { cascade, ceiling, journal } = this;
    demand(this.group.length === 0, "a group has no branch");
    const node = this.path.pop() as Node;
    const count = cascade.count;
    this.refuteRest(node.budget);
    while (journal.length > node.journal) {
      const before = journal.pop() as number;
      ceiling[journal.pop() as number] = before;
    }
    for (let i = node.count; i < count; i++) this.lower(cascade.trail[i], node.charge);
    cascade.undo(node.count);
  }

  /**
   * Refutes what the node's branches have left. It tries each payment that leaves too little budget for a second, and
   * then makes all the payments that are still allowed at once.
   */
  private refuteRest(budget: number): void {
    const { cascade, ceiling } = this;
    const { count, active, cheapest } = cascade;
    let hasOthers = false;
    for (let v = 0; v < ceiling.length; v++) {
      const price = active[v] ? Infinity : cascade.price(v);
      if (price > budget || price >= ceiling[v]) continue;
      if (budget - price >= cheapest) hasOthers = true;
      else {
        cascade.activate(v);
        this.missesQuota();
        cascade.undo(count);
        this.lower(v, price);
      }
    }
    for (let before = -1; hasOthers && before < cascade.count; ) {
      before = cascade.count;
      for (let v = 0; v < ceiling.length; v++) {
        if (!active[v] && cascade.price(v) <= budget && cascade.price(v) < ceiling[v]) cascade.activate(v);
      }
      this.missesQuota();
    }
  }

  private lower(v: number, price: number): void {
    if (price >= this.ceiling[v]) return;
    this.journal.push(v, this.ceiling[v]);
    this.ceiling[v] = price;
  }

  private missesQuota(): void {
    demand(this.cascade.count < this.quota, "payments that the tree allows activate enough");
  }
}
