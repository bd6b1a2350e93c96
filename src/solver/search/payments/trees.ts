// Chooses how a task's tree runs: in the vector kernel where the task fits, and otherwise in TypeScript. Both search
// the same tree.
import type { SubsolverContext } from "../../subsolver/context.js";
import type { Purchases } from "../../subsolver/purchases.js";
import { ClosedSet, TimedCascade } from "./cascades.js";
import type { Enumeration } from "./enumeration.js";
import { ScalarTree } from "./scalar-tree.js";
import { LIST_LENGTH } from "./tree.js";
import { fitsKernel, type KernelSlot, VectorTree } from "./vector-tree.js";

const PARAMETERS = {
  /** In TSSW, a node branches on a fort if it can afford this many of the cheapest seeds. */
  fortSeeds: 2,
} as const;

/** The tree for a subsolver's task. It decides seed sets exactly, even where the weights were rounded. */
export function treeFor({ task, scaled }: SubsolverContext, purchases: Purchases): Enumeration {
  const isRounded = task.problem === "tssw" && !scaled.exact;
  if (task.deadline !== undefined)
    return new ScalarTree(purchases, Infinity, new TimedCascade(purchases, task, isRounded));
  if (isRounded) return new ScalarTree(purchases, fortBudget(purchases), new ClosedSet(purchases, task.network));
  return closedSetTree(purchases);
}

/** The tree for a scaled network as it stands, without a deadline. */
export function closedSetTree(purchases: Purchases, slot: KernelSlot = {}, logs = false): Enumeration {
  return fitsKernel(purchases)
    ? new VectorTree(purchases, fortBudget(purchases), slot, logs)
    : scalarTree(purchases, logs);
}

export function scalarTree(purchases: Purchases, logs = false): Enumeration {
  return new ScalarTree(purchases, fortBudget(purchases), new ClosedSet(purchases), logs);
}

function fortBudget({ terms, network, cheapest }: Purchases): number {
  return terms.problem === "tssw" && network.size <= LIST_LENGTH ? PARAMETERS.fortSeeds * cheapest : Infinity;
}
