import { tabulate } from "../../util/integers.js";
import { fullPayment, fullPrice, isOnOffer } from "../price.js";
import type { Task } from "../task.js";
import { activeCount, cascade, NEVER, type Payments, spending } from "./cascade.js";
import { paymentsFor, type Schedule } from "./schedule.js";

/** Payments that passed an exact replay against all of a task's conditions. */
export interface Assessed {
  readonly payments: Payments;
  readonly round: Int32Array;
  /** What every method minimises: the spending, or under a budget the number of inactive vertices. */
  readonly objective: bigint;
}

/** An objective that no solution reaches. */
export function unattainableObjective({ problem, network, quota, budget }: Task): bigint {
  if (budget !== undefined) return BigInt(network.size - quota + 1);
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
  const { problem, network, budget } = task;
  if (payments.length !== network.size || payments.some((amount) => amount < 0n)) return undefined;
  if (network.offers && payments.some((amount, v) => !isOnOffer(problem, network, v, amount))) return undefined;
  if (task.forbidden.some((v) => payments[v] > 0n)) return undefined;
  const round = cascade(problem, network, payments);
  const active = activeCount(round, task.deadline);
  if (active < task.quota || task.required.some((v) => round[v] !== 0)) return undefined;
  const spent = spending(problem, network, payments);
  if (budget === undefined) return { payments, round, objective: spent };
  return spent <= budget ? { payments, round, objective: BigInt(network.size - active) } : undefined;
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
  return payments;
}
