import type { Fraction } from "fraction.js";
import type { Task } from "../../instance/task.js";
import { backendFor, checkModel } from "../milp/formulations/catalogue.js";
import { type Hints, START } from "../subsolver/hints.js";
import { DEGREE_ORDER, immediateSolution } from "./feasibility.js";
import { makePlan } from "./plan.js";
import type { StopReason } from "./result.js";
import type { SubsolverStatistics } from "./statistics.js";
import { type PoolOptions, runWorkers } from "./worker-pool.js";

/** Up to this many vertices, planning takes less time than starting a thread, and nearly always ends the solve. */
const MAX_PLANNED_IN_PLACE = 10;

export interface Conclusion {
  readonly stopReason: StopReason;
  /** Used when no method has found anything, or in place of their names. */
  readonly method?: string;
  readonly warnings?: readonly string[];
  readonly statistics?: readonly SubsolverStatistics[];
  readonly guarantee?: Fraction;
}

/** Solves one task into the pool's manager. */
export async function search(task: Task, pool: PoolOptions, hints?: Hints): Promise<Conclusion> {
  const { manager, settings } = pool;
  const { formulation } = settings;
  if (formulation !== "auto") {
    const backend = backendFor(formulation, task, settings.backend);
    checkModel(formulation, task, backend);
    const report = await runWorkers(pool, { kind: "milp", task, formulation, backend });
    const method = `${formulation} on ${backend}`;
    return { ...report, method: manager.whole.finder === START ? `${START}, ${method}` : method };
  }
  const { certifying } = manager;
  const first = immediateSolution(task);
  if (first) manager.whole.take({ kind: "solution", payments: first.payments, method: DEGREE_ORDER });
  pool.onImprovement();
  if (task.network.size <= MAX_PLANNED_IN_PLACE) {
    const plan = makePlan(task, { certifying, hints });
    if (plan.parts.length === 0) {
      manager.adopt(plan);
      pool.onImprovement();
      return { stopReason: "proved" };
    }
  }
  return runWorkers(pool, { kind: "plan", task, certifying, hints });
}
