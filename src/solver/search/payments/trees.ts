// Chooses how a task's tree runs: in the vector kernel where the task fits, and otherwise in TypeScript. Both search
// the same tree.
import { Seats } from "../../../instance/spread/tally.js";
import { countsVertices } from "../../../instance/task.js";
import type { SubsolverContext } from "../../subsolver/context.js";
import type { Purchases } from "../../subsolver/purchases.js";
import { CampaignCascade, ClosedSet } from "./cascades.js";
import type { Enumeration } from "./enumeration.js";
import { ScalarTree } from "./scalar-tree.js";
import { SeatedCascade } from "./seated-cascade.js";
import { LIST_LENGTH } from "./tree.js";
import { fitsKernel, type KernelSlot, VectorTree } from "./vector-tree.js";

const PARAMETERS = {
  /** In TSSW, a node branches on a fort if it can afford this many of the cheapest seeds. */
  fortSeeds: 2,
} as const;

/** The tree for a subsolver's task. It decides seed sets exactly, even where the weights were rounded. */
export function treeFor({ task, scaled, goal }: SubsolverContext, purchases: Purchases): Enumeration {
  const isRounded = task.problem === "tssw" && !scaled.exact && !task.scenarios;
  const isClosed = task.deadline === undefined && !task.scenarios;
  if (isClosed && !isRounded && countsVertices(task)) return closedSetTree(purchases);
  const cascade = isClosed
    ? new ClosedSet(purchases, goal, isRounded ? task.network : undefined)
    : new CampaignCascade(purchases, task, scaled, isRounded);
  const seats = Seats.of(goal);
  if (seats) return new ScalarTree(purchases, Infinity, new SeatedCascade(cascade, seats, purchases));
  return new ScalarTree(purchases, isClosed ? fortBudget(purchases) : Infinity, cascade);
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
