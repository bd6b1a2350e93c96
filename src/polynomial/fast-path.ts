import type { Network } from "../instance/network.js";
import type { Problem } from "../instance/task.js";
import type { Schedule } from "../spread/schedule.js";
import { ACYCLIC } from "./acyclic.js";
import { COMPLETE } from "./complete.js";
import { DEGENERATE } from "./degenerate.js";
import { FOREST } from "./forest.js";
import { NEAR_UNANIMOUS } from "./near-unanimous.js";
import { ONE_OR_ALL } from "./one-or-all.js";
import { PATHS_AND_CYCLES } from "./paths-and-cycles.js";
import type { PolynomialCase } from "./polynomial-case.js";
import { Refusal } from "./refusal.js";

/** In the order in which they are tried: the paper's own results, then those that it cites. */
export const POLYNOMIAL_CASES: readonly PolynomialCase[] = [
  DEGENERATE,
  NEAR_UNANIMOUS,
  ONE_OR_ALL,
  ACYCLIC,
  PATHS_AND_CYCLES,
  FOREST,
  COMPLETE,
];

const OFFERS = new Refusal(() => "some vertices have offers, and it needs incentives of any size");

export interface FastPath {
  /** Each vertex's position in an optimal order. */
  readonly schedule: Schedule;
  readonly method: string;
}

/** With offers, OTVW holds the knapsack problem even on a star, so no case applies. Presolve solves acyclic parts. */
export function scheduleByCase({ schedule }: PolynomialCase, problem: Problem, network: Network): Schedule | Refusal {
  return problem === "otvw" && network.offers ? OFFERS : schedule(network, problem);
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
