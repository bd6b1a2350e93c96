import type { Network } from "../instance/network.js";
import type { Task } from "../instance/task.js";
import { payingInFull } from "../spread/assess.js";
import type { Payments } from "../spread/cascade.js";
import { unattainableObjective } from "../subsolver/context.js";
import { tabulate } from "../util/integers.js";

/**
 * States required and forbidden vertices in the network itself, for a task that has a solution and no deadline.
 * A required vertex is paid up front and then needs nothing. A forbidden one costs more than any solution does.
 */
export function withoutRestrictions(task: Task): { network: Network; paid: Payments } {
  const { network } = task;
  const required = new Set(task.required);
  const forbidden = new Set(task.forbidden);
  const paid = payingInFull(task, (v) => required.has(v));
  if (required.size + forbidden.size === 0) return { network, paid };
  const prohibitive = unattainableObjective(task);
  const threshold = tabulate(network.size, (v) => (required.has(v) ? 0n : network.threshold[v]));
  const cost = tabulate(network.size, (v) => (forbidden.has(v) ? prohibitive : network.cost[v]));
  return { network: { ...network, threshold, cost }, paid };
}
