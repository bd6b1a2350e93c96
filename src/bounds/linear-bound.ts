import { proveObjective } from "../heuristics/goal.js";
import { FortRows } from "../milp/cuts/fort-rows.js";
import { InfluenceModel } from "../milp/formulations/influence.js";
import { PdhgSolver } from "../milp/lp/pdhg.js";
import type { SubsolverContext, Work } from "../subsolver/context.js";
import type { Random } from "../util/random.js";

const ITERATIONS = 100;
const RESTARTS_PER_SEPARATION = 2;
/** It ends after this many rounds of rows that have not moved the bound. */
const MAX_STALLED_ROUNDS = 40;

/** Beyond this, the model would take too much memory. */
const MAX_VERTICES = 200_000;

/** Bounds the objective by the duals of the sets model, to which it keeps adding fort rows. */
export function* proveByDuality(context: SubsolverContext, random: Random): Work {
  if (context.network.size > MAX_VERTICES) return;
  const program = new InfluenceModel(context);
  yield* program.build();
  const solver = new PdhgSolver(program.model);
  solver.primalWeight = context.budget === undefined ? 2 * solver.primalWeight : budgetBalance(context, context.budget);
  const forts = new FortRows(context, program, random);
  let best = -Infinity;
  for (let stalled = 0; stalled < MAX_STALLED_ROUNDS && !context.incumbent.solved; stalled++) {
    for (let restart = 0; restart < RESTARTS_PER_SEPARATION; restart++) {
      solver.iterate(ITERATIONS);
      const bound = solver.bound();
      proveObjective(context, bound);
      if (bound > best + 1e-3 + 1e-5 * Math.abs(bound)) [best, stalled] = [bound, 0];
      yield solver.ticks * (ITERATIONS + 20);
    }
    solver.age();
    solver.add(yield* forts.violated(solver.point));
  }
}

/** Under a small budget the point is small and the duals are large, and the steps have to match them. */
function budgetBalance({ task, network }: SubsolverContext, budget: number): number {
  const { cost, threshold } = network;
  const everyone = cost.reduce((total, price, v) => total + price * (task.problem === "tssw" ? 1 : threshold[v]), 1);
  return Math.sqrt(Math.min(1, (budget + 1) / everyone));
}
