import type { Network } from "../../instance/network.js";
import { completeOffers } from "../../instance/offers.js";
import { assessSchedule, unattainableObjective } from "../../instance/spread/assess.js";
import type { Schedule } from "../../instance/spread/schedule.js";
import { type Problem, plainTask } from "../../instance/task.js";
import { ACYCLIC } from "./acyclic.js";
import { COMPLETE } from "./complete.js";
import { DEGENERATE } from "./degenerate.js";
import { FOREST } from "./forest.js";
import { NEAR_UNANIMOUS } from "./near-unanimous.js";
import { ONE_OR_ALL } from "./one-or-all.js";
import { PATHS_AND_CYCLES } from "./paths-and-cycles.js";
import type { PolynomialCase } from "./polynomial-case.js";
import { Refusal } from "./refusal.js";

/**
 * The polynomial cases, in the order in which they are tried: the paper's own results, then the results that it cites.
 */
export const POLYNOMIAL_CASES: readonly PolynomialCase[] = [
  DEGENERATE,
  NEAR_UNANIMOUS,
  ONE_OR_ALL,
  ACYCLIC,
  PATHS_AND_CYCLES,
  FOREST,
  COMPLETE,
];

export interface FastPath {
  /** Each vertex's position in an optimal order. */
  readonly schedule: Schedule;
  readonly method: string;
}

/**
 * Runs the algorithm of one case. A vertex whose offers fall short gets an extra offer that costs more than all others
 * together, and a schedule that needs such an offer is refused.
 */
export function scheduleByCase(kind: PolynomialCase, problem: Problem, network: Network): Schedule | Refusal {
  if (problem === "tssw" || !network.offers) return kind.schedule(network, problem);
  if (!kind.anyPrices) return new Refusal("incentives of any size, and no offers");
  const task = plainTask(problem, network);
  const schedule = kind.schedule(completeOffers(network, unattainableObjective(task)), problem);
  const holds = schedule instanceof Refusal || assessSchedule(task, schedule) !== undefined;
  return holds ? schedule : new Refusal("offers that can activate everyone");
}

/** An optimal schedule for full coverage and no deadline, if the whole network is in one polynomial case. */
export function fastPath(problem: Problem, network: Network): FastPath | undefined {
  for (const candidate of POLYNOMIAL_CASES) {
    if (!candidate.problems.includes(problem)) continue;
    const schedule = scheduleByCase(candidate, problem, network);
    if (!(schedule instanceof Refusal)) return { schedule, method: candidate.method };
  }
  return undefined;
}
