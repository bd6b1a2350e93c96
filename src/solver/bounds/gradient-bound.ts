// Row generation on linear programs that are too large for the simplex method, solved by PDHG.

import { fullPrice } from "../../instance/price.js";
import { isConditioned } from "../../instance/task.js";
import { clustersFormulation } from "../milp/formulations/clusters.js";
import { influenceFormulation } from "../milp/formulations/influence.js";
import { PdhgRelaxation, type PdhgTuning } from "../milp/pdhg-relaxation.js";
import { generateRows } from "../milp/row-generation.js";
import type { SubsolverContext } from "../subsolver/context.js";
import { ANY_CONDITION } from "../subsolver/features.js";
import { linearVersion } from "../subsolver/linear-version.js";
import type { Subsolver } from "../subsolver/subsolver.js";

const PARAMETERS = {
  plain: { iterations: 60, primalWeight: 3, adaptation: 0 },
  conditioned: {
    iterations: 100,
    primalWeight: 2,
    adaptation: 0.4,
    tailingOff: { rounds: 80, rise: 1e-3, share: 1e-5 },
  },
} as const;

export const clusterRows: Subsolver = {
  name: "cluster rows",
  role: "bound",
  supports: ["otvw", "costs", "offers"],
  certifies: ["otvw", "costs", "offers"],
  *run(context, { random }) {
    const formulation = clustersFormulation(context, random);
    yield* generateRows(context, formulation, new PdhgRelaxation(context, formulation, PARAMETERS.plain));
    return undefined;
  },
};

export const linearBound: Subsolver = {
  name: "linear bound",
  role: "bound",
  supports: ANY_CONDITION,
  certifies: ["tssw", "costs"],
  *run(given, { random }) {
    const context = linearVersion(given);
    const formulation = yield* influenceFormulation(context, random);
    yield* generateRows(context, formulation, new PdhgRelaxation(context, formulation, tuningFor(context)));
    return undefined;
  },
};

function tuningFor({ task, network, budget }: SubsolverContext): PdhgTuning {
  const { plain, conditioned } = PARAMETERS;
  if (task.problem === "tssw" && !isConditioned(task)) return plain;
  if (budget === undefined) return conditioned;
  // Under a small budget the point is small and the duals are large, and the steps have to match them.
  const everyone = network.cost.reduce((total, _, v) => total + fullPrice(task.problem, network, v), 1);
  const scale = Math.sqrt(Math.min(1, (budget + 1) / everyone)) / 2;
  return { ...conditioned, primalWeight: conditioned.primalWeight * scale };
}
