import { Instance } from "../../instance/instance.js";
import { withMargin } from "../../instance/margin.js";
import { problemNamed } from "../../instance/problem-names.js";
import { paymentsFor } from "../../instance/spread/schedule.js";
import { createTask, type Task } from "../../instance/task.js";
import { unmetNeed } from "../../instance/validity.js";
import { quickLowerBound } from "../../paper/polynomial/bounds.js";
import { ALGORITHM_I, degenerateSeeds } from "../../paper/polynomial/degenerate-approximation.js";
import { checkWritable } from "../../platform/files.js";
import { now } from "../../platform/threads.js";
import { InputError, NotApplicableError } from "../../util/errors.js";
import { toFraction } from "../../util/rational.js";
import { supervised } from "../../util/supervision.js";
import { backendFor, checkModel } from "../milp/formulations/catalogue.js";
import { type Hints, START } from "../subsolver/hints.js";
import { beyondCertificates } from "./certificate-scope.js";
import { DEGREE_ORDER, immediateSolution, obstacleTo } from "./feasibility.js";
import { type SolveOptions, settingsOf } from "./options.js";
import { makePlan } from "./plan.js";
import type { SolveResult } from "./result.js";
import { type Conclusion, ResultBuilder } from "./result-builder.js";
import { SolutionManager } from "./solution-manager.js";
import { readStarts } from "./starts.js";
import { type PoolOptions, runWorkers } from "./worker-pool.js";

/** Up to this many vertices, planning takes less time than starting a thread, and nearly always ends the solve. */
const MAX_PLANNED_IN_PLACE = 10;
/** Each plan takes a pass over the network to repair, and a search goes on from the best alone. */
const MAX_HINTS = 4;

/**
 * Finds the cheapest seeds or incentives, with a proof or an honest bound. The search runs on worker threads, none of
 * which outlives the call. Every solution is replayed in exact arithmetic before it is returned.
 * Rejects with an `InputError` for bad options, or for a named formulation that is too large to build.
 */
export async function solve(instance: Instance, options: SolveOptions = {}): Promise<SolveResult> {
  return supervised(options, (own) => solveSupervised(instance, { ...options, ...own }));
}

async function solveSupervised(instance: Instance, options: SolveOptions): Promise<SolveResult> {
  const startedAt = now();
  if (!(instance instanceof Instance)) {
    throw new InputError("solve needs an instance from readInstance, parseInstance, createInstance or fromGraphology");
  }
  const settings = settingsOf(options);
  const planned = withMargin(instance, options.margin);
  const task = createTask(planned, problemNamed(options.problem ?? "tssw"), options);
  const { plans, notes } = readStarts(planned, task, options.start);
  const builder = new ResultBuilder(planned, task, options, startedAt, notes);

  const { certificate } = options;
  if (typeof certificate === "string") checkWritable(certificate);
  const manager = new SolutionManager(task, certificate !== undefined && !beyondCertificates(task, settings));
  const endsAt = startedAt + settings.timeLimit * 1000;
  const pool = { manager, settings, endsAt, signal: options.signal, onImprovement: () => builder.progress(manager) };

  // Only the first plan can be the best that holds. Whatever method runs, and for however short a time, it is kept.
  if (plans.length > 0 && manager.whole.take({ kind: "solution", payments: plans[0], method: START }))
    pool.onImprovement();

  const obstacle = obstacleTo(task);
  const result = obstacle
    ? builder.infeasible(obstacle.reason, obstacle.vertices, "simulation")
    : builder.result(
        manager,
        settings.method === "degenerate-approximation"
          ? approximate(planned, task, pool)
          : await search(task, pool, { plans: plans.slice(0, MAX_HINTS) }),
      );
  if (certificate === undefined) return result;
  const { withCertificate } = await import("./certificate.js");
  return withCertificate(result, builder.valueOf(manager.certified), {
    instance: planned,
    manager,
    settings,
    certificate,
  });
}

/** @internal Solves one task into the pool's manager. */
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

/** Algorithm I alone. It is optimal only where the paper's bound meets it. */
function approximate(instance: Instance, task: Task, { manager, onImprovement }: PoolOptions): Conclusion {
  const need = unmetNeed("degenerateApproximation", task);
  if (need) throw new NotApplicableError(`the degenerate approximation needs ${need}`);
  const { schedule, guarantee } = degenerateSeeds(task.network, instance.ids);
  manager.whole.take({ kind: "solution", payments: paymentsFor("tssw", task.network, schedule), method: ALGORITHM_I });
  manager.whole.take({ kind: "bound", bound: quickLowerBound("tssw", task.network), method: ALGORITHM_I });
  onImprovement();
  return { stopReason: "heuristic", guarantee: guarantee && toFraction(guarantee.numerator, guarantee.denominator) };
}
