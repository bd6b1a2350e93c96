import { tabulate } from "../../util/integers.js";
import type { Network } from "../network.js";
import { paymentFor } from "../price.js";
import type { FastNetwork } from "../scaling.js";
import type { Problem } from "../task.js";
import { NEVER, type Payments } from "./cascade.js";

/**
 * A time for each vertex, or NEVER: a vertex relies on the in-neighbours with strictly smaller times.
 * Positions in an order are a schedule, and so are the rounds of a cascade. Methods propose schedules rather than
 * amounts, so that every amount is computed here, exactly.
 */
export type Schedule = Int32Array;

export function scheduleOf(order: ArrayLike<number>, size: number = order.length): Schedule {
  const schedule = new Int32Array(size).fill(NEVER);
  for (let position = 0; position < order.length; position++) schedule[order[position]] = position;
  return schedule;
}

/** All vertices by rising time, and by index among equal times. */
export function orderOf(schedule: Schedule): Int32Array {
  return new Int32Array(schedule.length).map((_, v) => v).sort((u, v) => schedule[u] - schedule[v] || u - v);
}

/** The least payments with which every scheduled vertex activates, relying on earlier ones alone, if offers allow. */
export function paymentsFor(problem: Problem, network: Network, schedule: Schedule): Payments {
  const { start, vertex, weight } = network.in;
  return tabulate(network.size, (v) => {
    if (schedule[v] === NEVER) return 0n;
    let missing = network.threshold[v];
    for (let a = start[v]; a < start[v + 1] && missing > 0n; a++) {
      if (schedule[vertex[a]] < schedule[v]) missing -= weight[a];
    }
    return paymentFor(problem, network, v, missing);
  });
}

/** What `v` lacks of its threshold on a scaled network, when it relies on earlier vertices alone. */
export function deficitIn(network: FastNetwork, schedule: Schedule, v: number): number {
  const { start, vertex, weight } = network.in;
  let deficit = network.threshold[v];
  for (let a = start[v]; a < start[v + 1]; a++) if (schedule[vertex[a]] < schedule[v]) deficit -= weight[a];
  return deficit;
}

/** The vertices that a schedule has to seed or pay. */
export function paidVertices(network: FastNetwork, schedule: Schedule): number[] {
  return Array.from(schedule.keys()).filter((v) => schedule[v] < NEVER && deficitIn(network, schedule, v) > 0);
}
