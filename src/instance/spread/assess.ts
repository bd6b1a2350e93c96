import { tabulate } from "../../util/integers.js";
import { isMet } from "../goal.js";
import { addTokens, keepsSeedLimits } from "../group-seeds.js";
import { fullPayment, fullPrice, isOnOffer } from "../price.js";
import type { Task } from "../task.js";
import { cascade, NEVER, type Payments, spending } from "./cascade.js";
import { reachOf } from "./reach.js";
import { paymentsFor, type Schedule } from "./schedule.js";

/** Payments that passed an exact replay against all of a task's conditions. */
export interface Assessed {
  readonly payments: Payments;
  readonly round: Int32Array;
  /** The reward that is reached, in the goal's units. */
  readonly reward: bigint;
  /** What every method minimises: the spending, or under a budget the reward that is missed. */
  readonly objective: bigint;
}

/** An objective that no solution reaches. */
export function unattainableObjective({ problem, network, goal, budget }: Task): bigint {
  if (budget !== undefined) return goal.total - goal.quota + 1n;
  let total = 1n;
  for (let v = 0; v < network.size; v++) total += fullPrice(problem, network, v);
  return total;
}

/** Pays the chosen vertices in full and the others nothing. */
export function payingInFull(task: Task, chosen: (v: number) => boolean): Payments {
  return tabulate(task.network.size, (v) => (chosen(v) ? fullPayment(task.problem, task.network, v) : 0n));
}

/** Replays payments exactly. Returns undefined if they break a condition of the task. */
export function assess(task: Task, payments: Payments): Assessed | undefined {
  const { problem, network, goal, budget } = task;
  if (payments.length !== network.size || payments.some((amount) => amount < 0n)) return undefined;
  if (network.offers && payments.some((amount, v) => !isOnOffer(problem, network, v, amount))) return undefined;
  if (task.forbidden.some((v) => payments[v] > 0n) || !keepsSeedLimits(task, payments)) return undefined;
  const spent = spending(problem, network, payments);
  if (budget !== undefined && spent > budget) return undefined;
  const round = cascade(problem, network, payments);
  if (task.required.some((v) => round[v] !== 0)) return undefined;
  const reached = reachOf(task, payments, round);
  if (!isMet(goal, reached)) return undefined;
  const { reward } = reached;
  return { payments, round, reward, objective: budget === undefined ? spent : goal.total - reward };
}

/** The cheapest payments that a task allows, whatever they reach: the required vertices, and what the groups must get. */
export function leastPayments(task: Task): Payments {
  const required = new Set(task.required);
  return addTokens(
    task,
    payingInFull(task, (v) => required.has(v)),
  );
}

/** Prices a schedule exactly and replays it. */
export function assessSchedule(task: Task, schedule: Schedule): Assessed | undefined {
  return assess(task, paymentsOfSchedule(task, schedule));
}

/** The payments for a schedule under a task's conditions. Under a deadline, its times must be rounds. */
export function paymentsOfSchedule(task: Task, schedule: Schedule): Payments {
  const { problem, network, deadline = NEVER } = task;
  const times = schedule.map((time) => (time > deadline ? NEVER : time));
  for (const v of task.required) times[v] = task.deadline === undefined ? -1 : 0;
  // Required vertices rely on nobody now, so they are paid their whole threshold.
  const payments = paymentsFor(problem, network, times);
  if (problem === "tssw") {
    // Even a zero threshold needs a seed to be in round 0.
    const first = task.deadline === undefined ? -1 : 0;
    for (let v = 0; v < network.size; v++) if (times[v] === first) payments[v] = 1n;
  }
  for (const v of task.forbidden) payments[v] = 0n;
  return addTokens(task, payments);
}
