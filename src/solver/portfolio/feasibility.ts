import { coversGroups, isMet, leastCount, limitsSeeds, uncoveredGroups } from "../../instance/goal.js";
import { paidByGroup } from "../../instance/group-seeds.js";
import { counted } from "../../instance/limits.js";
import { networkFor } from "../../instance/network.js";
import { isPayable } from "../../instance/price.js";
import { type Assessed, assess, assessSchedule, leastPayments, payingInFull } from "../../instance/spread/assess.js";
import { spending } from "../../instance/spread/cascade.js";
import { reachOf, timesReached } from "../../instance/spread/reach.js";
import { orderOf, type Schedule, scheduleOf } from "../../instance/spread/schedule.js";
import { countsVertices, type Task } from "../../instance/task.js";
import { quote } from "../../util/errors.js";
import { spreadGreedily } from "../heuristics/greedy.js";
import { scaleTask } from "../subsolver/context.js";

/** What is reached when all that may be paid are paid in full. Less never does more. */
export function mostReached(task: Task): bigint {
  return canReachAll(task) ? task.goal.total : reachOf(task, allowedInFull(task)).reward;
}

function canReachAll({ forbidden, network, scenarios }: Task): boolean {
  return forbidden.length === 0 && !network.offers && !scenarios;
}

/** Why a task has no solution, and the vertices that show it. */
export interface Obstacle {
  readonly reason: string;
  readonly vertices: number[];
}

/** What a task does not know of the question that it came from. */
export interface Background {
  readonly groupNames?: readonly string[];
  /** If the question has a margin: the task without it. */
  readonly withoutMargin?: () => Task;
}

/** What rules out every solution, if that takes no search. */
export function obstacleTo(task: Task, background: Background = {}): Obstacle | undefined {
  const { problem, network, required, budget, goal } = task;
  const nameOf = (group: number): string => `the group ${quote(background.groupNames?.[group] ?? `${group + 1}`)}`;
  if (isOutOfReach(task)) return reachObstacle(task, background, nameOf);
  const short = required.filter((v) => !isPayable(problem, network, v, network.threshold[v]));
  if (short.length > 0) {
    return {
      reason: `${short.length} of the required vertices have no offer of their whole threshold`,
      vertices: short,
    };
  }
  const least = leastPayments(task);
  const { minPaid = 0, maxPaid = Infinity } = goal.groups ?? {};
  for (const [group, { paid, counting }] of paidByGroup(task, least).entries()) {
    const has = (count: number, kind: string): string =>
      `${nameOf(group)} has ${counted(count, kind, kind.replace("vertex", "vertices"))}`;
    if (paid > maxPaid)
      return { reason: `${has(paid, "required vertex")}, and group-seeds allows ${maxPaid}`, vertices: [] };
    if (counting >= minPaid) continue;
    const barred = "; vertices that are forbidden or already active do not count";
    return {
      reason: `${has(counting, "vertex")} to choose from, and group-seeds asks for ${minPaid}${barred}`,
      vertices: [],
    };
  }
  if (budget === undefined || spending(problem, network, least) <= budget) return undefined;
  const costs = [
    hasOwnRequired(task) && "the required vertices",
    minPaid > 0 && `the ${minPaid} that group-seeds asks for in each group`,
  ];
  return { reason: `${listText(costs)} cost more than the budget`, vertices: [] };
}

function isOutOfReach(task: Task): boolean {
  return !canReachAll(task) && !isMet(task.goal, reachOf(task, allowedInFull(task)));
}

/** Names each condition that is in some irreducible infeasible subset: with some of the others lifted, it alone decides. */
function reachObstacle(task: Task, { withoutMargin }: Background, nameOf: (group: number) => string): Obstacle {
  const { network, deadline, forbidden, scenarios, goal } = task;
  const conditions: { name: string; lift: (own: Task) => Task }[] = [];
  if (withoutMargin) conditions.push({ name: "the margin", lift: withoutMargin });
  if (deadline !== undefined)
    conditions.push({
      name: `the limit of ${counted(deadline, "round")}`,
      lift: (own) => ({ ...own, deadline: undefined }),
    });
  if (forbidden.length > 0)
    conditions.push({ name: "the forbidden vertices", lift: (own) => ({ ...own, forbidden: [] }) });
  if (network.offers)
    conditions.push({ name: "the offers", lift: (own) => ({ ...own, network: networkFor("tssw", own.network) }) });
  const fails = Array.from({ length: 1 << conditions.length }, (_, lifted) =>
    isOutOfReach(conditions.reduce((own, { lift }, i) => (lifted & (1 << i) ? lift(own) : own), task)),
  );
  const causes = conditions.filter((_, i) => fails.some((isFailing, lifted) => isFailing && !fails[lifted | (1 << i)]));
  const names = listText([...causes.map(({ name }) => name), fails.at(-1) && "the dropout"]);

  const all = allowedInFull(task);
  const times = timesReached(task, all);
  const vertices = [...times.keys()].filter((v) => times[v] < (scenarios?.count ?? 1));
  const [group] = uncoveredGroups(goal, reachOf(task, all));
  const effort = network.offers ? "each that may be paid gets its largest offer" : "all that may be paid start active";
  const missed = `${vertices.length} of the vertices cannot be reached${scenarios ? " in every scenario" : ""}`;
  const where = group === undefined ? "" : `, which leaves ${nameOf(group)} short of its coverage`;
  return { reason: `${missed}, even if ${effort}${where}; that comes from ${names}`, vertices };
}

/** Why there is no solution, where a search has shown it. The search does not tell which conditions it needed, so all are named. */
export function conflictIn(task: Task): string {
  const { goal, budget, deadline, forbidden, network } = task;
  const others = [
    coversGroups(goal) && "the coverage of each group",
    limitsSeeds(goal) && "the limits on each group's seeds",
    deadline !== undefined && `the limit of ${counted(deadline, "round")}`,
    hasOwnRequired(task) && "the required vertices",
    forbidden.length > 0 && "the forbidden vertices",
    network.offers && "the offers",
  ];
  if (!others.some(Boolean)) return "the budget is too small to reach the coverage";
  return `no plan meets all of ${listText([budget !== undefined && "the budget", goal.quota > 0n && "the coverage", ...others])}`;
}

function hasOwnRequired({ problem, required, goal }: Task): boolean {
  return required.length > (problem === "tssw" ? goal.active.length : 0);
}

function listText(items: readonly (string | false | undefined)[]): string {
  return new Intl.ListFormat("en-GB").format(items.filter((item) => typeof item === "string"));
}

/** The method that a result names for an `immediateSolution`. */
export const DEGREE_ORDER = "degree order";

/** A solution that takes no search: vertices in order of falling degree, or failing that, whatever is allowed. */
export function immediateSolution(task: Task): Assessed | undefined {
  if (task.budget !== undefined || (task.goal.quota === 0n && !coversGroups(task.goal)))
    return assess(task, leastPayments(task));
  const { start } = task.network.out;
  const byDegree = new Int32Array(task.network.size).map((_, v) => v);
  byDegree.sort((u, v) => start[v + 1] - start[v] - (start[u + 1] - start[u]));
  const order = task.network.offers ? whenPayable(task, scheduleOf(byDegree)) : byDegree;
  return (
    assessSchedule(
      task,
      scheduleOf(order.subarray(0, countsVertices(task) ? leastCount(task.goal) : undefined), order.length),
    ) ?? assess(task, allowedInFull(task))
  );
}

/** The same order, except that each vertex waits until one of its offers is enough. */
function whenPayable(task: Task, schedule: Schedule): Int32Array {
  return orderOf(spreadGreedily(scaleTask(task).network, (v) => schedule[v]));
}

function allowedInFull(task: Task): Assessed["payments"] {
  const forbidden = new Set(task.forbidden);
  return payingInFull(task, (v) => !forbidden.has(v));
}
