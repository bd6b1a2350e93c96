import type { Formulation } from "../milp/formulations/formulation.js";
import { PdhgSolver } from "../milp/lp/pdhg.js";
import type { SubsolverContext, Work } from "../subsolver/context.js";

const ITERATIONS_PER_ROUND = 60;
const BALANCE = 3;

/** Generates rows on a linear relaxation too large for the simplex method, and rounds its points to solutions. */
export function* boundByGradient(context: SubsolverContext, formulation: Required<Formulation>): Work<undefined> {
  const lp = new PdhgSolver(formulation.model);
  lp.primalWeight *= BALANCE;
  for (;;) {
    lp.iterate(ITERATIONS_PER_ROUND);
    yield ITERATIONS_PER_ROUND * lp.ticks;
    context.prove(lp.bound());
    context.offer(formulation.schedule(lp.point));
    yield 100 * context.network.in.vertex.length + 1000 * context.network.size;
    lp.age();
    lp.add(yield* formulation.separate(lp.point));
  }
}
