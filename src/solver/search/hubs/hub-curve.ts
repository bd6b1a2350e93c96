import { proofOf } from "../../../certificate/steps.js";
import { leastCount } from "../../../instance/goal.js";
import type { FastNetwork } from "../../../instance/scaling.js";
import type { Task } from "../../../instance/task.js";
import { claimSteps } from "../../subsolver/claim-steps.js";
import type { SubsolverContext } from "../../subsolver/context.js";
import { Purchases } from "../../subsolver/purchases.js";
import type { Running, Subsolver } from "../../subsolver/subsolver.js";
import { CurveSearch } from "./curve-search.js";
import { MAX_BYTES } from "./hub-search.js";
import { Terrain } from "./terrain.js";

const PARAMETERS = {
  /** The most vertices, and the most arcs for each vertex. A larger or denser network has too many hubs. */
  most: { size: 300, degree: 14 },
  /** A proof is written anew when the work has grown by this factor. */
  proofGrowth: 2,
} as const;

/**
 * Whether a task is one of incentives on a network that has few hubs,
 * so that a `CurveSearch` is worth its time. The payment search is quicker for seeds.
 */
export function hasFewHubs({ problem, deadline }: Task, { size, in: arcs }: FastNetwork): boolean {
  const { most } = PARAMETERS;
  return problem === "otvw" && deadline === undefined && size <= most.size && arcs.vertex.length <= most.degree * size;
}

/** Answers a coverage or a budget from the start of the curve of cost against reach. */
export const hubCurve: Subsolver = {
  name: "hub curve",
  role: "exact",
  supports: ["tssw", "otvw", "costs", "offers", "coverage", "budget", "restrictions"],
  certifies: ["tssw", "otvw", "costs", "offers", "coverage", "budget", "restrictions"],
  *run(context): Running {
    const { task, network, budget } = context;
    const purchases = new Purchases(task, network);
    const { spent } = purchases;
    if (spent === Infinity || spent > (budget ?? Infinity)) {
      context.prove(Infinity);
      return undefined;
    }
    const search = new CurveSearch(new Terrain(purchases));
    if (!search.isPromising) return undefined;
    const { least } = search;
    const cutoff = (): number =>
      budget === undefined
        ? Math.min(least[leastCount(task.goal)], context.upper - spent, purchases.total + 1)
        : budget - spent + 1;
    const wanted = (): number =>
      budget === undefined ? leastCount(task.goal) : least.findLastIndex((cost) => cost < cutoff());
    let [ticks, nextProofAt, offered] = [0, 0, ""];
    while (search.reached < cutoff() && search.bytes <= MAX_BYTES) {
      const taken = search.run(cutoff());
      ticks += taken;
      const count = wanted();
      if (least[count] < Infinity && offered !== `${count} for ${least[count]}`) context.offer(search.schedule(count));
      offered = `${count} for ${least[count]}`;
      if (budget === undefined)
        reportCost(context, search, purchases, Math.min(search.reached, cutoff()), ticks >= nextProofAt);
      if (ticks >= nextProofAt) nextProofAt = PARAMETERS.proofGrowth * ticks;
      yield taken;
    }
    context.isComplete = search.reached >= cutoff();
    if (budget === undefined) reportCost(context, search, purchases, Math.min(search.reached, cutoff()), true);
    else if (search.reached >= cutoff()) reportReach(context, search, wanted(), cutoff());
    return undefined;
  },
};

/**
 * Reports that no solution costs less than `claim` beyond the required vertices. A claim above the price of everything
 * says that there is no solution.
 */
function reportCost(
  context: SubsolverContext,
  search: CurveSearch,
  { spent, total }: Purchases,
  claim: number,
  withProof: boolean,
): void {
  context.proveUpToBest(claim > total ? Infinity : spent + claim);
  if (withProof && claim <= total) certify(context, search, BigInt(spent + claim) * context.scaled.unit, claim);
}

/** Reports that no plan which costs less than `claim` beyond the required vertices activates more than `most`. */
function reportReach(context: SubsolverContext, search: CurveSearch, most: number, claim: number): void {
  const leftOut = context.network.size - most;
  context.prove(most < context.goal.quota ? Infinity : leftOut);
  if (most >= context.goal.quota) certify(context, search, BigInt(leftOut), claim);
}

function certify(
  { task, scaled, incumbent, method, certifies }: SubsolverContext,
  search: CurveSearch,
  bound: bigint,
  claim: number,
): void {
  if (!certifies || claim <= 0 || bound <= incumbent.certified) return;
  incumbent.certify(bound, method, proofOf(claimSteps(task, scaled, claim)) + search.proof(claim));
}
