import { degrees, type FastNetwork } from "../../instance/scaling.js";
import type { Random } from "../../util/random.js";
import { total } from "../../util/statistics.js";
import type { Work } from "../../util/work.js";
import type { DualSolution } from "../engines/lp/pdhg.js";
import type { Row } from "../engines/model.js";
import { SatSolver } from "../engines/sat/solver.js";
import { type Literal, not } from "../engines/sat/trail.js";
import type { Cover } from "../milp/cuts/cover.js";
import { FortFinder } from "../milp/cuts/fort-finder.js";
import type { Separating } from "../milp/formulations/formulation.js";
import { coverRow, fortsFormulation, seedByMass } from "../milp/formulations/forts.js";
import { PdhgRelaxation } from "../milp/pdhg-relaxation.js";
import { generateRows } from "../milp/row-generation.js";
import type { SubsolverContext } from "../subsolver/context.js";
import type { Subsolver } from "../subsolver/subsolver.js";

const PARAMETERS = {
  pdhg: { iterations: 100, primalWeight: 1, adaptation: 0, tailingOff: { rounds: 8, rise: 0.01, share: 0 } },
  /** After the last rows, the duals are refined for this many rounds of iterations. */
  refiningRounds: 20,
  /** The gap is widened by this share, for the rounding of what is compared with it. */
  margin: 1e-9,
  /** After this many conflicts, the search checks whether the lower bound has already passed its target. */
  conflictsPerLook: 2000,
  /** The ticks of a step of the fort finder. */
  stepTicks: 10,
} as const;

/** How many of its arcs the mean vertex can do without. */
export function meanSpareArcs(network: FastNetwork): number {
  const { start } = network.in;
  return (
    total(degrees(network).map((degree, v) => (1 - network.threshold[v] / degree) * (start[v + 1] - start[v]))) /
    network.size
  );
}

/**
 * Looks for a target set that meets the lower bound, where the linear program of forts comes close to it. A solution
 * costs the dual bound, plus each row's surplus times its dual value, plus the reduced costs that it goes against. So a
 * small gap limits each surplus, which is complementary slackness, and clause learning does well under those limits.
 * If no solution is left, the bound rises.
 */
export const tightSearch: Subsolver = {
  name: "tight search",
  role: "bound",
  supports: ["tssw", "costs"],
  *run(context, { random }) {
    const dual = yield* solveRelaxation(context, fortsFormulation(context, random));
    const finder = new FortFinder(context.network, random);
    for (let target = context.lower; target < context.upper; target = Math.max(target + 1, context.lower)) {
      const gap = (target - dual.bound) * (1 + PARAMETERS.margin);
      if (!dual.duals.some((value) => value > gap)) break;
      if (yield* new TightModel(context, dual, target, gap).isSatisfiable(finder, random)) break;
      context.prove(target + 1);
    }
    return undefined;
  },
};

function* solveRelaxation(context: SubsolverContext, { model, separate }: Separating): Work<DualSolution> {
  const relaxation = new PdhgRelaxation(context, { model }, PARAMETERS.pdhg);
  yield* generateRows(context, { separate }, relaxation);
  for (let round = 0; round < PARAMETERS.refiningRounds; round++) yield* relaxation.solve();
  return relaxation.lp.dualSolution();
}

/** What every solution that costs at most `target`, which is `gap` above the dual bound, must satisfy. */
class TightModel {
  private readonly solver = new SatSolver();
  private readonly seeds: Literal[];

  constructor(
    private readonly context: SubsolverContext,
    { rows, duals, reducedCosts }: DualSolution,
    private readonly target: number,
    gap: number,
  ) {
    const { solver } = this;
    const { cost } = context.network;
    const seeds = Array.from(cost, () => solver.addVariable());
    this.seeds = seeds;
    solver.addInequality(
      seeds.map((seed, v) => [not(seed), cost[v]]),
      total(cost) - target,
    );
    for (const [v, reduced] of reducedCosts.entries()) {
      if (Math.abs(reduced) > gap) solver.addClause([reduced > 0 ? not(seeds[v]) : seeds[v]]);
    }
    for (const [i, row] of rows.entries()) {
      this.addRow(row);
      if (duals[i] <= 0) continue;
      const unseeded = Array.from(row.columns, (v) => [not(seeds[v]), 1] as const);
      solver.addInequality(unseeded, unseeded.length - row.bound - Math.floor(gap / duals[i]));
    }
  }

  /** Adds forts that each assignment misses, and offers the first one that misses none. */
  *isSatisfiable(finder: FortFinder, random: Random): Work<boolean> {
    const { context, solver, seeds } = this;
    while (context.lower <= this.target) {
      const { status } = yield* solver.solve([], PARAMETERS.conflictsPerLook);
      if (status === "refuted") break;
      if (status === "unknown") continue;
      const mass = Float64Array.from(seeds, (seed) => Number(solver.holds(seed)));
      const stalled = finder.core(
        [...mass.keys()].filter((v) => mass[v] === 0),
        1,
      );
      if (stalled.length === 0) {
        context.offer(seedByMass(context.network, mass));
        return true;
      }
      const allowed = new Uint8Array(mass.length);
      for (const v of stalled) allowed[v] = 1;
      const covered = new Set<number>();
      for (const root of random.shuffle(stalled)) {
        if (covered.has(root)) continue;
        const fort = finder.grow(root, { depth: 1, allowed, mass, caution: 1, maxMass: 1, maxSize: Infinity }) as Cover;
        for (const v of fort.members) covered.add(v);
        this.addRow(coverRow(fort));
      }
      yield PARAMETERS.stepTicks * (finder.steps + 10 * mass.length);
      finder.steps = 0;
    }
    return false;
  }

  private addRow({ columns, bound }: Row): void {
    const members = Array.from(columns, (v) => this.seeds[v]);
    if (bound === 1) this.solver.addClause(members);
    else
      this.solver.addInequality(
        members.map((seed) => [seed, 1]),
        bound,
      );
  }
}
