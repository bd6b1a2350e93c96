import type { Purchases } from "../../subsolver/purchases.js";
import { type Enumeration, type Found, namedLog, type Question, type Share } from "./enumeration.js";
import { ScalarSpread, type UndoableCascade } from "./scalar-spread.js";
import { type Outcome, PaymentTree } from "./tree.js";

/** The tree in TypeScript, on any cascade. */
export class ScalarTree implements Enumeration {
  private readonly spread: ScalarSpread;
  private readonly tree: PaymentTree<ScalarSpread>;
  private isMetAtRoot = false;

  constructor(
    private readonly purchases: Purchases,
    fortBudget: number,
    cascade: UndoableCascade,
    logs = false,
  ) {
    this.spread = new ScalarSpread(cascade, purchases.order);
    this.tree = new PaymentTree(this.spread, purchases.cheapest, purchases.dearest, fortBudget, logs);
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

  get logged(): number {
    return this.tree.logged;
  }

  log(): Int16Array {
    return namedLog(this.tree.log.subarray(0, this.logged), this.purchases.order);
  }

  start(question: Question, { depth, batch, job, jobs }: Share): boolean {
    this.isMetAtRoot = this.spread.reset(question);
    if (!this.isMetAtRoot)
      this.tree.start(question.limit + (this.purchases.freePrice > 0 ? 0.5 : 0), depth, batch, job, jobs);
    return this.isMetAtRoot;
  }

  run(ticks: number): Outcome {
    return this.tree.run(ticks);
  }

  solution(): Found {
    return this.spread.cascade.solution(this.isMetAtRoot ? 0 : Math.floor(this.tree.spent));
  }
}
