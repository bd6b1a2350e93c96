// What the solutions of a task's plain version give under its conditions.

import { assess } from "../../instance/spread/assess.js";
import { IncrementalCascade } from "../../instance/spread/incremental-cascade.js";
import { applies } from "../../instance/validity.js";
import type { Work } from "../../util/work.js";
import type { PlainSolution, PlainVersion } from "../subsolver/plain-version.js";
import { IDLE, type Running, type Subsolver } from "../subsolver/subsolver.js";
import { complete } from "./construction.js";
import { Recorder } from "./recorder.js";
import { SeedWalk } from "./seed-walk.js";

const PARAMETERS = {
  /** Little is left of a solution that costs more than this many budgets. */
  maxBudgets: 3n,
} as const;

/** A solution for everyone meets any coverage, any budget that it fits and any deadline that it keeps. */
export const plainSolution: Subsolver = {
  name: "plain solution",
  role: "heuristic",
  supports: ["tssw", "otvw", "costs", "offers", "deadline", "coverage", "budget", "restrictions"],
  run: ({ incumbent, task, method, replayTicks }, { plain }) =>
    forEachSolution(plain, task.budget, function* ({ payments }) {
      incumbent.offer(assess(task, payments), method);
      yield 2 * replayTicks;
    }),
};

/**
 * Adapts each solution of the plain version: it withdraws payments where fewer vertices or less money will do, and adds
 * payments where some vertices are late.
 */
export const plainRepair: Subsolver = {
  name: "plain repair",
  role: "heuristic",
  supports: ["tssw", "otvw", "costs", "offers", "deadline", "coverage", "budget", "restrictions"],
  run: (context, { plain, random }) => {
    if (applies("seedSwaps", context.task)) {
      const seedWalk = new SeedWalk(context, random);
      return forEachSolution(plain, undefined, ({ round }) => seedWalk.start(round, () => false));
    }
    const { budget } = context.task;
    const cascade = new IncrementalCascade(context.task, context.network);
    return forEachSolution(
      plain,
      budget === undefined ? undefined : PARAMETERS.maxBudgets * budget,
      function* ({ round }) {
        cascade.follow(round);
        yield context.replayTicks;
        yield* complete(new Recorder(context), cascade);
      },
    );
  },
};

/** Visits the latest solution of the plain version whenever there is a new solution that fits the `budget`. */
function* forEachSolution(
  plain: PlainVersion | undefined,
  budget: bigint | undefined,
  visit: (solution: PlainSolution) => Work,
): Running {
  for (let seen: bigint | undefined; plain; ) {
    const { objective } = plain.postsolve;
    if (objective === undefined || objective === seen || objective > (budget ?? objective)) yield IDLE;
    else {
      seen = objective;
      yield* visit(plain.solution());
    }
  }
  return undefined;
}
