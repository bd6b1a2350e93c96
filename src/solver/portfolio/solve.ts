import type { Instance } from "../../instance/instance.js";
import type { Posed } from "../../instance/pose.js";
import type { Payments } from "../../instance/spread/cascade.js";
import { paymentsFor } from "../../instance/spread/schedule.js";
import { countsVertices, createTask, type Task } from "../../instance/task.js";
import { unmetNeed } from "../../instance/validity.js";
import { quickLowerBound } from "../../paper/polynomial/bounds.js";
import { ALGORITHM_I, degenerateSeeds } from "../../paper/polynomial/degenerate-approximation.js";
import { checkWritable } from "../../platform/files.js";
import { InputError, NotApplicableError } from "../../util/errors.js";
import { toFraction } from "../../util/rational.js";
import { START } from "../subsolver/hints.js";
import { optimalSeedSets } from "./alternatives.js";
import { beyondCertificates } from "./certificate-scope.js";
import { obstacleTo } from "./feasibility.js";
import { type SolveOptions, settingsOf } from "./options.js";
import type { SolveResult } from "./result.js";
import { ResultBuilder } from "./result-builder.js";
import { type Conclusion, search } from "./search.js";
import { SolutionManager } from "./solution-manager.js";
import { ranked, readStarts } from "./starts.js";
import type { ThreadStore } from "./thread-store.js";
import type { PoolOptions } from "./worker-pool.js";

/** Each plan takes a pass over the network to repair, and a search goes on from the best alone. */
const MAX_HINTS = 4;

/** When a solve runs, on the clock of `now`. */
export interface Timeline {
  readonly startedAt: number;
  readonly endsAt: number;
  /** Threads that have already run, and so are compiled. The caller closes the store. */
  readonly store?: ThreadStore;
  /** Finds more plans to start from, once the options have been checked. */
  readonly prepare?: () => Promise<readonly Payments[]>;
}

/** Solves a question that has been posed on the instance `given`. */
export async function solvePosed(
  given: Instance,
  posed: Posed,
  options: SolveOptions,
  timeline: Timeline,
): Promise<SolveResult> {
  const { instance: planned, task } = posed;
  const { certificate, solutions, signal } = options;
  const settings = settingsOf(options);
  if (solutions !== undefined && task.problem !== "tssw") {
    throw new InputError("solutions lists sets of seeds, so it needs the problem tssw");
  }
  if (certificate !== undefined && !countsVertices(task)) {
    throw new NotApplicableError("a certificate cannot state rewards, limits on groups or scenarios; leave it out");
  }
  if (typeof certificate === "string") checkWritable(certificate);
  const starts = readStarts(planned, task, options.start);
  const builder = new ResultBuilder(posed, options, timeline.startedAt, starts.notes);
  const manager = new SolutionManager(task, certificate !== undefined && !beyondCertificates(task, settings));
  const pool = {
    manager,
    settings,
    endsAt: timeline.endsAt,
    store: timeline.store,
    signal,
    onImprovement: () => builder.progress(manager),
  };

  const withoutMargin =
    !task.scenarios && planned !== given ? () => createTask(given, task.problem, options) : undefined;
  const obstacle = obstacleTo(task, { groupNames: given.population.groups?.names, withoutMargin });
  const further = obstacle ? undefined : await timeline.prepare?.();
  const plans = further ? ranked(task, [...starts.plans, ...further]) : starts.plans;
  // Only the first plan can be the best that holds. Whatever method runs, and for however short a time, it is kept.
  if (plans.length > 0 && manager.whole.take({ kind: "solution", payments: plans[0], method: START }))
    pool.onImprovement();

  let result = obstacle
    ? builder.infeasible(obstacle.reason, obstacle.vertices, "simulation")
    : builder.result(
        manager,
        settings.method === "degenerate-approximation"
          ? approximate(planned, task, pool)
          : await search(task, pool, { plans: plans.slice(0, MAX_HINTS) }),
      );
  if (solutions !== undefined) {
    const optimal = result.status === "optimal" ? manager.solution() : undefined;
    result = builder.withAlternatives(result, optimal && (await optimalSeedSets(task, optimal, solutions, pool)));
  }
  if (certificate === undefined) return result;
  const { withCertificate } = await import("./certificate.js");
  return withCertificate(result, builder.valueOf(manager.certified), {
    instance: planned,
    manager,
    settings,
    certificate,
  });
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
