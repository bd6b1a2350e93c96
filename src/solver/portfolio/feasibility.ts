import { isPayable } from "../../instance/price.js";
import { type Assessed, assess, assessSchedule, payingInFull } from "../../instance/spread/assess.js";
import { cascade, NEVER, spending } from "../../instance/spread/cascade.js";
import { orderOf, type Schedule, scheduleOf } from "../../instance/spread/schedule.js";
import type { Task } from "../../instance/task.js";
import { spreadGreedily } from "../heuristics/greedy.js";
import { scaleTask } from "../subsolver/context.js";

/** The vertices that stay inactive, or are late, when all that may be paid are paid in full. Less never does more. */
export function unreachableVertices(task: Task): number[] {
  if (task.forbidden.length === 0 && !task.network.offers) return [];
  const round = cascade(task.problem, task.network, allowedInFull(task));
  return [...round.keys()].filter((v) => round[v] > (task.deadline ?? NEVER - 1));
}

/** Why a task has no solution, and the vertices that show it. */
export interface Obstacle {
  readonly reason: string;
  readonly vertices: number[];
}

/** What rules out every solution, if that takes no search. */
export function obstacleTo(task: Task): Obstacle | undefined {
  const { problem, network, required, budget } = task;
  const unreachable = unreachableVertices(task);
  if (network.size - unreachable.length < task.quota) {
    const reason = network.offers
      ? `${unreachable.length} of the vertices cannot be reached, even if each that may be paid gets its largest offer`
      : `${unreachable.length} of the forbidden vertices cannot be reached, even if all others start active`;
    return { reason, vertices: unreachable };
  }
  const short = required.filter((v) => !isPayable(problem, network, v, network.threshold[v]));
  if (short.length > 0) {
    return {
      reason: `${short.length} of the required vertices have no offer of their whole threshold`,
      vertices: short,
    };
  }
  const isTooDear = budget !== undefined && spending(problem, network, requiredInFull(task)) > budget;
  return isTooDear ? { reason: "the required vertices cost more than the budget", vertices: [] } : undefined;
}

/** The method that a result names for an `immediateSolution`. */
export const DEGREE_ORDER = "degree order";

/** A solution that takes no search: vertices in order of falling degree, or failing that, whatever is allowed. */
export function immediateSolution(task: Task): Assessed | undefined {
  if (task.budget !== undefined) return assess(task, requiredInFull(task));
  const { start } = task.network.out;
  const byDegree = new Int32Array(task.network.size).map((_, v) => v);
  byDegree.sort((u, v) => start[v + 1] - start[v] - (start[u + 1] - start[u]));
  const order = task.network.offers ? whenPayable(task, scheduleOf(byDegree)) : byDegree;
  return (
    assessSchedule(task, scheduleOf(order.subarray(0, task.quota), order.length)) ?? assess(task, allowedInFull(task))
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

function requiredInFull(task: Task): Assessed["payments"] {
  const required = new Set(task.required);
  return payingInFull(task, (v) => required.has(v));
}
