// Our own branch and cut, with HiGHS for the linear programs, on forts and on clusters.

import { meets, PLAIN } from "../../../instance/validity.js";
import type { Random } from "../../../util/random.js";
import { MAX_SEARCHED } from "../../search/hubs/hub-search.js";
import type { SubsolverContext } from "../../subsolver/context.js";
import type { Running, Subsolver } from "../../subsolver/subsolver.js";
import { clustersFormulation } from "../formulations/clusters.js";
import type { LazyFormulation } from "../formulations/formulation.js";
import { fortsFormulation } from "../formulations/forts.js";

const PARAMETERS = {
  priority: { share: 2, patience: 3e9, delay: 5e7 },
  /** In vertices. */
  maxSize: { tssw: 600, otvw: 3000 },
  /** Up to this mean in-degree, a TSSW model gains from columns for the arcs. */
  maxSparseDegree: 8,
} as const;

/** Whether the simplex method is of use on a task of this size. */
export function suitsSimplex({ task, network }: SubsolverContext): boolean {
  return network.size <= PARAMETERS.maxSize[task.problem];
}

/** TSSW on rounded numbers, which past the payment search only a whole MILP with cuts from the exact cascade settles. */
export function needsExactCuts({ task, scaled }: SubsolverContext): boolean {
  return task.problem === "tssw" && !scaled.exact;
}

/** Branch and cut needs HiGHS, so another backend runs its own. */
export function namesOtherBackend(backend: string): boolean {
  return backend !== "auto" && backend !== "highs";
}

function isSparse({ network }: SubsolverContext): boolean {
  return network.in.vertex.length <= PARAMETERS.maxSparseDegree * network.size;
}

function cutting(
  traits: Pick<Subsolver, "name" | "assumes">,
  build: (context: SubsolverContext, random: Random) => LazyFormulation,
  suits: (context: SubsolverContext) => boolean,
): Subsolver {
  return {
    ...traits,
    role: "exact",
    certifies: PLAIN,
    suits: (context, { backend }) => suitsSimplex(context) && !namesOtherBackend(backend) && suits(context),
    priority: () => PARAMETERS.priority,
    run: async (context, { random }) => {
      const { loadRuntime } = await import("../../engines/backends/highs.js");
      const { branchAndCut } = await import("../branch-and-cut.js");
      const running = branchAndCut(context, build(context, random), await loadRuntime());
      // Where the exact searches run too, they may close a gap that rounding leaves here.
      const isLast = !needsExactCuts(context) && meets(context.task, PLAIN) && context.network.size > MAX_SEARCHED;
      return isLast ? running : leavingOpen(running);
    },
  };
}

function* leavingOpen(running: Running): Running {
  yield* running;
  return undefined;
}

export const fortCuts = cutting(
  { name: "fort cuts", assumes: ["tssw", ...PLAIN] },
  fortsFormulation,
  (context) => !isSparse(context),
);

export const clusterCuts = cutting(
  { name: "cluster cuts", assumes: ["anySpeed"] },
  clustersFormulation,
  (context) => context.task.problem === "otvw" || isSparse(context),
);
