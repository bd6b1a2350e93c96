// The limits on how many vertices of each group are seeded or paid.
import { limitsSeeds } from "./goal.js";
import { isPayable, paymentFor, paymentPrice } from "./price.js";
import type { Payments } from "./spread/cascade.js";
import type { Task } from "./task.js";

/**
 * The cheapest payment that makes each vertex count towards its group's minimum: a seed, the cheapest offer, or one unit of
 * the network. It is 0 for a vertex that cannot count, which in OTVW includes any vertex that has no threshold to lower.
 */
export function tokenPayments({ problem, network, goal, forbidden }: Task): bigint[] {
  const canCount = (v: number): boolean =>
    problem === "tssw" || (network.threshold[v] > 0n && isPayable(problem, network, v, 1n));
  const tokens = Array.from(network.cost, (_, v) => (canCount(v) ? paymentFor(problem, network, v, 1n) : 0n));
  for (const v of [...forbidden, ...goal.active]) tokens[v] = 0n;
  return tokens;
}

/** By group: how many vertices are seeded or paid, and how many of those count towards the minimum. */
export function paidByGroup(task: Task, payments: Payments): { paid: number; counting: number }[] {
  const { problem, network, goal } = task;
  if (!goal.groups) return [];
  const counts = goal.groups.quota.map(() => ({ paid: 0, counting: 0 }));
  const adopted = new Set(problem === "tssw" ? goal.active : []);
  for (const [v, group] of goal.groups.groupOf.entries()) {
    if (group < 0 || payments[v] === 0n || adopted.has(v)) continue;
    counts[group].paid++;
    if (problem === "tssw" || network.threshold[v] > 0n) counts[group].counting++;
  }
  return counts;
}

export function keepsSeedLimits(task: Task, payments: Payments): boolean {
  const { groups } = task.goal;
  if (!groups || !limitsSeeds(task.goal)) return true;
  return paidByGroup(task, payments).every(
    ({ paid, counting }) => counting >= groups.minPaid && paid <= groups.maxPaid,
  );
}

/**
 * Adds the cheapest tokens that bring each group up to its minimum, as far as there are any. A payment never activates fewer
 * vertices, so every solution costs at least as much as its useful payments and these tokens.
 */
export function addTokens(task: Task, payments: Payments): Payments {
  const { groups } = task.goal;
  if (!groups || groups.minPaid === 0) return payments;
  const tokens = tokenPayments(task);
  const prices = tokens.map((token, v) => paymentPrice(task.problem, task.network, v, token));
  const lacking = paidByGroup(task, payments).map(({ counting }) => groups.minPaid - counting);
  const open = [...tokens.keys()].filter((v) => tokens[v] > 0n && payments[v] === 0n && lacking[groups.groupOf[v]] > 0);
  const padded = Array.from(payments);
  for (const v of open.sort((u, w) => Number(prices[u] - prices[w]))) {
    if (lacking[groups.groupOf[v]]-- > 0) padded[v] = tokens[v];
  }
  return padded;
}
