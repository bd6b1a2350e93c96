// What the solutions of a task's plain version give under its conditions.

import { assess } from "../../instance/spread/assess.js";
import { IncrementalCascade } from "../../instance/spread/incremental-cascade.js";
import type { Schedule } from "../../instance/spread/schedule.js";
import { applies } from "../../instance/validity.js";
import type { Random } from "../../util/random.js";
import type { Work } from "../../util/work.js";
import type { SubsolverContext } from "../subsolver/context.js";
import { ANY_CONDITION, ANY_GOAL } from "../subsolver/features.js";
import { IDLE, type Subsolver } from "../subsolver/subsolver.js";
import { complete } from "./construction.js";
import { Recorder } from "./recorder.js";
import { SeedWalk } from "./seed-walk.js";

/** Little is left of a solution that costs more than this many budgets. */
const MAX_BUDGETS = 3n;
/** A repair looks this often whether a better plain solution has come. */
const TICKS_PER_LOOK = 1e6;

/**
 * A solution for everyone meets any coverage, any budget that it fits and any deadline that it keeps, so each is offered as
 * soon as it comes. The latest is also repaired: payments go where fewer vertices or less money will do, and come where
 * some vertices are late.
 */
export const plainRepair: Subsolver = {
  name: "plain repair",
  role: "heuristic",
  supports: [...ANY_CONDITION, ...ANY_GOAL],
  *run(context, { plain, random }) {
    if (!plain) return;
    const { incumbent, task, method, replayTicks } = context;
    const repair = repairer(context, random);
    let seen: bigint | undefined;
    let [waiting, repairing]: [Schedule?, Work?] = [];
    for (;;) {
      const { objective } = plain.postsolve;
      if (objective !== undefined && objective !== seen && objective <= MAX_BUDGETS * (task.budget ?? objective)) {
        const { payments, round } = plain.solution();
        incumbent.offer(assess(task, payments), method);
        [seen, waiting] = [objective, round];
        yield 2 * replayTicks;
      }
      if (!repairing && waiting) [repairing, waiting] = [repair(waiting), undefined];
      let ticks = 0;
      while (repairing && ticks < TICKS_PER_LOOK) {
        const step = repairing.next();
        if (step.done) repairing = undefined;
        else ticks += step.value;
      }
      yield ticks > 0 || waiting ? ticks : IDLE;
    }
  },
};

function repairer(context: SubsolverContext, random: Random): (round: Schedule) => Work {
  if (applies("seedSwaps", context.task)) {
    const seedWalk = new SeedWalk(context, random);
    return (round) => seedWalk.start(round, () => false);
  }
  const cascade = new IncrementalCascade(context.task, context.scaled);
  return function* (round) {
    cascade.follow(round);
    yield context.replayTicks;
    yield* complete(new Recorder(context), cascade);
  };
}
