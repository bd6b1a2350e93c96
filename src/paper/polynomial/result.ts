import type { Fraction } from "fraction.js";
import type { Instance } from "../../instance/instance.js";
import { activeCount, cascade, type Payments, spending } from "../../instance/spread/cascade.js";
import { idsByRound, type Solution, solutionOf } from "../../instance/spread/solution.js";
import { type Problem, spendingScale } from "../../instance/task.js";
import { toFraction } from "../../util/rational.js";

/** A solution that was replayed exactly and activates every vertex. */
export type ReplayedSolution<Asked extends Problem = Problem> = Extract<Solution, { problem: Asked }> & {
  /** What the seeds or incentives cost. */
  readonly objective: Fraction;
  /** The ids that activate in each round, from round 0. */
  readonly rounds: string[][];
  /** The algorithm that produced the solution, for people to read. */
  readonly method: string;
};

/** Replays the payments and names their vertices. Payments that fall short are a bug in `method`, and never returned. */
export function replayed<Asked extends Problem>(
  instance: Instance,
  problem: Asked,
  payments: Payments,
  method: string,
): ReplayedSolution<Asked> {
  const { network } = instance;
  const round = cascade(problem, network, payments);
  if (activeCount(round) < network.size) throw new Error(`internal error: ${method} left vertices inactive`);
  return {
    ...(solutionOf(instance, problem, payments) as Extract<Solution, { problem: Asked }>),
    objective: toFraction(spending(problem, network, payments), spendingScale(instance, problem)),
    rounds: idsByRound(instance, round),
    method,
  };
}
