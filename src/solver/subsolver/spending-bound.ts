import type { Task } from "../../instance/task.js";
import { largestPassing } from "../../util/bisection.js";

/** A lower bound on the spending that activates at least `count` vertices. It never falls as `count` rises. */
export type SpendingBound<Amount = number> = (count: number) => Amount;

/** How many vertices stay out at least: a count that costs more than the budget is out of reach. */
export function leastLeftOut<Amount extends number | bigint>(
  size: number,
  budget: Amount,
  spending: SpendingBound<Amount>,
): number {
  return size - largestPassing(size, (count) => spending(count) <= budget);
}

/** The bound on a task's objective that follows from a bound on its spending, in exact integers. */
export function objectiveBound({ network, quota, budget }: Task, spending: SpendingBound<bigint>): bigint {
  return budget === undefined ? spending(quota) : BigInt(leastLeftOut(network.size, budget, spending));
}
