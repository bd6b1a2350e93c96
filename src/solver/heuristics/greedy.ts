import type { Network } from "../../instance/network.js";
import { isPayable, price } from "../../instance/price.js";
import { degrees, type FastNetwork, scaleNetwork, unitPrices } from "../../instance/scaling.js";
import { cascade, NEVER, type Payments } from "../../instance/spread/cascade.js";
import type { Schedule } from "../../instance/spread/schedule.js";
import { Spreader } from "../../instance/spread/spreader.js";
import type { Problem } from "../../instance/task.js";
import { Heap } from "../../util/heap.js";

/** Lets the cascade run, and whenever it stalls starts the inactive vertex with the least key that can be paid. */
export function spreadGreedily(network: FastNetwork, key: (v: number, missing: number) => number): Schedule {
  const spreader = new Spreader(network);
  const { start, vertex } = network.out;
  const queue = new Heap(network.size);
  const rank = (v: number): void => {
    const missing = spreader.missing[v];
    if (!spreader.active[v]) queue.set(v, isPayable("otvw", network, v, missing) ? key(v, missing) : Infinity);
  };
  for (let v = 0; v < network.size; v++) rank(v);
  while (!spreader.complete) {
    const before = spreader.count;
    spreader.activate(queue.pop());
    for (let i = before; i < spreader.count; i++) {
      const u = spreader.trail[i];
      for (let a = start[u]; a < start[u + 1]; a++) rank(vertex[a]);
    }
  }
  return spreader.schedule();
}

/**
 * An order for everyone that keeps as much of a plan as still holds. Where the plan's cascade stalls, the vertices that it pays
 * too little go on first, and then those that cost least for the arcs that they bring.
 */
export function repairedOrder(problem: Problem, network: Network, plan: Payments): Schedule {
  const round = cascade(problem, network, plan);
  if (!round.includes(NEVER)) return round;
  const { network: scaled } = scaleNetwork(problem, network);
  const { start } = scaled.out;
  return spreadGreedily(scaled, (v, missing) => {
    if (round[v] < NEVER) return round[v] - NEVER;
    const cost = price(problem, scaled, v, missing) / (1 + start[v + 1] - start[v]);
    return plan[v] > 0n ? -1 / (1 + cost) : cost;
  });
}

/** The method that a result names for `twoEndedGreedy`. */
export const TWO_ENDED_GREEDY = "two-ended greedy";

/**
 * Fills the order from both ends, after Cordasco, Gargano, Rescigno and Vaccaro. A vertex that needs nothing more, or
 * in TSSW more than the unplaced vertices can give, goes to the front. Otherwise the vertex that would save the most by
 * waiting, and is missed the least, goes to the back. With offers, each vertex then waits until one of its offers is
 * enough. O(m log n).
 */
export function twoEndedGreedy(problem: Problem, network: FastNetwork): Schedule {
  const { size } = network;
  const cost = unitPrices(network);
  const { start, vertex, weight } = network.out;
  const missing = network.threshold.slice();
  const available = degrees(network);
  const meanWeight = available.map((degree, v) => degree / (network.in.start[v + 1] - network.in.start[v]) || 1);
  const goesFirst = (v: number): boolean => missing[v] <= 0 || (problem === "tssw" && missing[v] > available[v]);
  const urgency = (v: number): number => {
    if (goesFirst(v)) return -Infinity;
    const supply = Math.max(available[v] / meanWeight[v], 1e-9);
    const need = Math.min(missing[v] / meanWeight[v], supply);
    const saving = problem === "tssw" ? need : need * (need + 1) * meanWeight[v];
    return (-cost[v] * saving) / (supply * (supply + 1));
  };
  const queue = new Heap(size);
  for (let v = 0; v < size; v++) queue.set(v, urgency(v));
  const schedule = new Int32Array(size);
  let [front, back] = [0, size - 1];
  while (queue.size > 0) {
    const u = queue.pop();
    const first = goesFirst(u);
    schedule[u] = first ? front++ : back--;
    for (let a = start[u]; a < start[u + 1]; a++) {
      const v = vertex[a];
      if (!queue.has(v)) continue;
      available[v] -= weight[a];
      if (first) missing[v] -= weight[a];
      queue.set(v, urgency(v));
    }
  }
  return network.offers ? spreadGreedily(network, (v) => schedule[v]) : schedule;
}
