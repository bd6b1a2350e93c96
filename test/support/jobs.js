// Runs one of the portfolio's methods alone, in the test's own thread.

import { assess, payingInFull } from "../../src/spread/assess.js";
import { Incumbent, SubsolverContext } from "../../src/subsolver/context.js";
import { Random } from "../../src/util/random.js";
import { majorityCase, randomCase } from "./cases.js";
import { taskOf } from "./milp.js";

/** Starts from paying everyone, and runs `method(context, random)` until it ends, solves the task or spends `ticks`. */
export function runAlone(problem, graph, method, ticks = Infinity) {
  const task = taskOf(problem, graph);
  const incumbent = new Incumbent(task);
  incumbent.offer(
    assess(
      task,
      payingInFull(task, () => true),
    ),
    "start",
  );
  const context = new SubsolverContext(incumbent, "test");
  let spent = 0;
  for (const step of method(context, new Random(1))) {
    spent += step;
    if (incumbent.solved || spent > ticks) break;
  }
  return { objective: incumbent.best.objective, bound: incumbent.bound, exact: context.scaled.exact };
}

/** Odd or majority thresholds, with or without costs, and now and then near-ties. */
export function mixedCase(random, options = {}) {
  const nearTies = [undefined, undefined, undefined, 10n ** 6n, 10n ** 18n][random.below(5)];
  const make = random.next() < 0.5 ? randomCase : majorityCase;
  return make(random, { minSize: 1, maxSize: 9, costs: random.next() < 0.3, nearTies, ...options });
}
