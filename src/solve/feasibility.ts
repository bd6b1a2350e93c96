import type { Task } from "../instance/task.js";
import { type Assessed, assess, assessSchedule, payingInFull } from "../spread/assess.js";
import { cascade, NEVER, spending } from "../spread/cascade.js";
import { scheduleOf } from "../spread/schedule.js";

/** The vertices that stay inactive, or are late, when all that may be paid are paid in full. Less never does more. */
export function unreachableVertices(task: Task): number[] {
  if (task.forbidden.length === 0) return [];
  const round = cascade(task.problem, task.network, allowedInFull(task));
  return task.forbidden.filter((v) => round[v] > (task.deadline ?? NEVER - 1));
}

export function requiredExceedBudget(task: Task): boolean {
  return task.budget !== undefined && spending(task.network, requiredInFull(task)) > task.budget;
}

/** A solution that takes no search: vertices in order of falling degree, or failing that, whatever is allowed. */
export function immediateSolution(task: Task): Assessed | undefined {
  if (task.budget !== undefined) return assess(task, requiredInFull(task));
  const { start } = task.network.out;
  const byDegree = new Int32Array(task.network.size).map((_, v) => v);
  byDegree.sort((u, v) => start[v + 1] - start[v] - (start[u + 1] - start[u]));
  return (
    assessSchedule(task, scheduleOf(byDegree.subarray(0, task.quota), byDegree.length)) ??
    assess(task, allowedInFull(task))
  );
}

function allowedInFull(task: Task): Assessed["payments"] {
  const forbidden = new Set(task.forbidden);
  return payingInFull(task, (v) => !forbidden.has(v));
}

function requiredInFull(task: Task): Assessed["payments"] {
  const required = new Set(task.required);
  return payingInFull(task, (v) => required.has(v));
}
