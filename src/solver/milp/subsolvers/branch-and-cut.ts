// Our own branch and cut, with HiGHS for the linear programs, on forts and on clusters.
import type { Random } from "../../../util/random.js";
import type { SubsolverContext } from "../../subsolver/context.js";
import type { Subsolver } from "../../subsolver/subsolver.js";
import { clustersFormulation } from "../formulations/clusters.js";
import type { LazyFormulation } from "../formulations/formulation.js";
import { fortsFormulation } from "../formulations/forts.js";

function cutting(
  traits: Pick<Subsolver, "name" | "supports">,
  build: (context: SubsolverContext, random: Random) => LazyFormulation,
): Subsolver {
  return {
    ...traits,
    role: "exact",
    certifies: ["tssw", "otvw", "costs", "offers"],
    run: async (context, { random }) => {
      const { loadRuntime } = await import("../../engines/backends/highs.js");
      const { branchAndCut } = await import("../branch-and-cut.js");
      return branchAndCut(context, build(context, random), await loadRuntime());
    },
  };
}

export const fortCuts = cutting({ name: "fort cuts", supports: ["tssw", "costs"] }, fortsFormulation);

export const clusterCuts = cutting(
  { name: "cluster cuts", supports: ["tssw", "otvw", "costs", "offers", "coverage", "budget", "restrictions"] },
  clustersFormulation,
);
