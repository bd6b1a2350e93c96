import type { Purchases } from "../../subsolver/purchases.js";
import type { Enumeration, Found, Question, Share } from "./enumeration.js";
import { ScalarSpread, type UndoableCascade } from "./scalar-spread.js";
import { type Outcome, PaymentTree } from "./tree.js";

/** The tree in TypeScript, on any cascade. */
export class ScalarTree implements Enumeration {
  private readonly spread: ScalarSpread;
  private readonly tree: PaymentTree<ScalarSpread>;
  private isMetAtRoot = false;

  constructor(purchases: Purchases, fortBudget: number, cascade: UndoableCascade) {
    this.spread = new ScalarSpread(cascade, purchases.order);
    this.tree = new PaymentTree(this.spread, purchases.cheapest, purchases.dearest, fortBudget);
  }

  get ticks(): number {
    return this.spread.ticks;
  }

  get nodes(): number {
    return this.tree.nodes;
  }

  get sharedBatches(): number {
    return this.tree.sharedBatches;
  }

  start({ quota, limit }: Question, { depth, batch, job, jobs }: Share): boolean {
    this.isMetAtRoot = this.spread.reset(quota);
    if (!this.isMetAtRoot) this.tree.start(limit, depth, batch, job, jobs);
    return this.isMetAtRoot;
  }

  run(ticks: number): Outcome {
    return this.tree.run(ticks);
  }

  solution(): Found {
    return { schedule: this.spread.cascade.schedule(), spent: this.isMetAtRoot ? 0 : this.tree.spent };
  }
}
