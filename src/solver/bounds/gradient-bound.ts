// Row generation on linear programs that are too large for the simplex method, solved by PDHG.

import { fullPrice } from "../../instance/price.js";
import type { Work } from "../../util/work.js";
import { PdhgSolver } from "../engines/lp/pdhg.js";
import { SUM_SLACK, sumOf } from "../engines/lp/sums.js";
import { clustersFormulation } from "../milp/formulations/clusters.js";
import type { Formulation, LazyFormulation } from "../milp/formulations/formulation.js";
import { influenceFormulation } from "../milp/formulations/influence.js";
import { precedenceFormulation } from "../milp/formulations/precedence.js";
import { CaseLog } from "../subsolver/case-log.js";
import type { SubsolverContext } from "../subsolver/context.js";
import { linearVersion } from "../subsolver/linear-version.js";
import type { Subsolver } from "../subsolver/subsolver.js";

const PARAMETERS = {
  /** `iterations` run between two rounds of rows, and `primalWeight` multiplies the solver's own until it adapts. */
  plain: { iterations: 60, primalWeight: 3, adaptation: 0, maxStalledRounds: Infinity },
  conditioned: { iterations: 100, primalWeight: 2, adaptation: 0.4, maxStalledRounds: 80 },
  /** A round has stalled unless the bound rises by the first figure, and the second times itself. */
  minRise: [1e-3, 1e-5],
} as const;

export const anchoredRows: Subsolver = {
  name: "anchored rows",
  role: "bound",
  supports: ["tssw", "costs"],
  certifies: ["tssw", "costs"],
  run: (context, { random }) => generateRows(context, precedenceFormulation(context, random), PARAMETERS.plain),
};

export const clusterRows: Subsolver = {
  name: "cluster rows",
  role: "bound",
  supports: ["otvw", "costs", "offers"],
  certifies: ["otvw", "costs", "offers"],
  run: (context, { random }) => generateRows(context, clustersFormulation(context, random), PARAMETERS.plain),
};

export const linearBound: Subsolver = {
  name: "linear bound",
  role: "bound",
  supports: ["tssw", "otvw", "costs", "offers", "deadline", "coverage", "budget", "restrictions"],
  *run(given, { random }) {
    const context = linearVersion(given);
    const primalWeight = PARAMETERS.conditioned.primalWeight * budgetScale(context);
    const formulation = yield* influenceFormulation(context, random);
    return yield* generateRows(context, formulation, { ...PARAMETERS.conditioned, primalWeight });
  },
};

/** Posts the bound from the duals after each round, and the point rounded to a solution if the formulation can. */
function* generateRows(
  context: SubsolverContext,
  formulation: Pick<Required<Formulation>, "model" | "separate"> & Partial<LazyFormulation>,
  { iterations, primalWeight, adaptation, maxStalledRounds }: Record<keyof typeof PARAMETERS.plain, number>,
): Work<undefined> {
  const lp = new PdhgSolver(formulation.model);
  lp.primalWeight *= primalWeight;
  lp.adaptation = adaptation;
  const log = context.certifies ? new CaseLog(context, formulation.choosing) : undefined;
  const [absolute, relative] = PARAMETERS.minRise;
  for (let best = -Infinity, stalled = 0; stalled < maxStalledRounds; stalled++) {
    lp.iterate(iterations);
    const { bound, rows, duals } = lp.dualSolution();
    context.prove(bound);
    log?.record(log.root, sumOf(rows, duals, bound - SUM_SLACK));
    log?.certify(log.root.best?.bound ?? 0);
    if (bound > best + absolute + relative * Math.abs(bound)) [best, stalled] = [bound, 0];
    yield iterations * lp.ticks;
    if (formulation.schedule) {
      context.offer(formulation.schedule(lp.point));
      yield 100 * context.network.in.vertex.length + 1000 * context.network.size;
    }
    lp.age();
    lp.add(yield* formulation.separate(lp.point));
  }
}

/** Under a small budget the point is small and the duals are large, and the steps have to match them. */
function budgetScale({ task, network, budget }: SubsolverContext): number {
  if (budget === undefined) return 1;
  const everyone = network.cost.reduce((total, _, v) => total + fullPrice(task.problem, network, v), 1);
  return Math.sqrt(Math.min(1, (budget + 1) / everyone)) / 2;
}
