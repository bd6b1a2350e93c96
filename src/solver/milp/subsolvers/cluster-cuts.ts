import type { Subsolver } from "../../subsolver/subsolver.js";
import { clustersFormulation } from "../formulations/clusters.js";

/** Our own branch and cut on clusters, with HiGHS for the linear programs. */
export const clusterCuts: Subsolver = {
  name: "cluster cuts",
  role: "exact",
  supports: ["tssw", "otvw", "costs", "offers", "coverage", "budget", "restrictions"],
  certifies: ["tssw", "otvw", "costs", "offers"],
  run: async (context, { random }) => {
    const { loadRuntime } = await import("../../engines/backends/highs.js");
    const { branchAndCut } = await import("../branch-and-cut.js");
    return branchAndCut(context, clustersFormulation(context, random), await loadRuntime());
  },
};
