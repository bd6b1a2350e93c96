import { leastCount, mostReward } from "../../instance/goal.js";
import type { Task } from "../../instance/task.js";
import { largestPassing } from "../../util/bisection.js";

/** A lower bound on the spending that activates at least `count` vertices. It never falls as `count` rises. */
export type SpendingBound<Amount = number> = (count: number) => Amount;

/** The reward that is missed at least. A count that costs more than the budget is out of reach, and the best vertices bound the rest. */
export function leastMissed<Amount extends number | bigint>(
  { network, goal }: Task,
  budget: Amount,
  spending: SpendingBound<Amount>,
): bigint {
  const most = largestPassing(network.size, (count) => spending(count) <= budget);
  return goal.total - (most < 0 ? -1n : mostReward(goal, most));
}

/** The bound on a task's objective that follows from a bound on its spending, in exact integers. Limits on groups only remove solutions. */
export function objectiveBound(task: Task, spending: SpendingBound<bigint>): bigint {
  return task.budget === undefined ? spending(leastCount(task.goal)) : leastMissed(task, task.budget, spending);
}
