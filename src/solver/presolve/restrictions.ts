import type { Network } from "../../instance/network.js";
import { completeOffers } from "../../instance/offers.js";
import { fullPrice } from "../../instance/price.js";
import { payingInFull, unattainableObjective } from "../../instance/spread/assess.js";
import type { Payments } from "../../instance/spread/cascade.js";
import { plainTask, type Task } from "../../instance/task.js";
import { applies } from "../../instance/validity.js";
import { largest, tabulate } from "../../util/integers.js";

/**
 * In a plain version, a vertex that may be left out and cannot be paid costs this many times as much as the dearest
 * vertex.
 */
const DISCOURAGING = 3n;

/**
 * States required and forbidden vertices in the network itself, for a task that has a solution and no deadline.
 * A required vertex is paid up front and then needs nothing. A forbidden one costs more than any solution does,
 * or loses its offers.
 */
export function withoutRestrictions(task: Task): { network: Network; paid: Payments } {
  const { network } = task;
  const required = new Set(task.required);
  const forbidden = new Set(task.forbidden);
  const paid = payingInFull(task, (v) => required.has(v));
  if (required.size + forbidden.size === 0) return { network, paid };
  const prohibitive = unattainableObjective(task);
  const threshold = tabulate(network.size, (v) => (required.has(v) ? 0n : network.threshold[v]));
  const cost = tabulate(network.size, (v) =>
    forbidden.has(v) && !network.offers?.[v] ? prohibitive : network.cost[v],
  );
  const offers = network.offers?.map((own, v) => (own && forbidden.has(v) ? [] : own));
  return { network: { ...network, threshold, cost, offers }, paid };
}

/**
 * The task without its deadline, coverage and budget. Where some vertices may stay out, not everyone need be within
 * reach. So a forbidden vertex is only made dear, and a vertex whose offers fall short gets a dear offer that is
 * enough. Every solution of the task becomes a solution of the plain version by paying the vertices that it leaves out.
 */
export function plainVersionOf(task: Task): Task {
  const { problem, network, required, forbidden } = task;
  if (applies("components", task)) return { ...plainTask(problem, network), required, forbidden };
  const [barred, dear] = [new Set(forbidden), DISCOURAGING * largest(network.cost)];
  const cost = tabulate(network.size, (v) => (barred.has(v) ? dear : network.cost[v]));
  const dearest = network.offers ? largest(tabulate(network.size, (v) => fullPrice(problem, network, v))) : 0n;
  return { ...plainTask(problem, completeOffers({ ...network, cost }, DISCOURAGING * dearest)), required };
}
