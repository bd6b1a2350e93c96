import type { Task } from "../instance/task.js";
import { assessSchedule } from "../spread/assess.js";
import { NEVER } from "../spread/cascade.js";
import type { Schedule } from "../spread/schedule.js";
import type { Incumbent, Work } from "../subsolver/context.js";

/** A way to activate a set of vertices, as a bit set: its price, and the state one round before. */
interface State {
  readonly set: number;
  readonly price: bigint;
  readonly before?: State;
}

/** Whether `searchSubsets` takes less than about a second. */
export function fitsSubsetSearch({ network, deadline }: Task): boolean {
  return network.size <= (deadline === undefined ? 13 : 11);
}

/**
 * Solves OTVW by dynamic programming over the active set, which alone decides what a vertex costs in the next round.
 * It works on the exact integers, however long they are. Without a deadline, one vertex a round is enough.
 */
export function* searchSubsets(incumbent: Incumbent, method: string): Work {
  const { task } = incumbent;
  const { size } = task.network;
  const required = task.required.reduce((set, v) => set | (1 << v), 0);
  let states: (State | undefined)[] = [{ set: 0, price: 0n }];
  for (let round = 0; round <= (task.deadline ?? size); round++) {
    const next = new Array<State | undefined>(1 << size).fill(undefined);
    for (const before of states) {
      if (!before) continue;
      const options = successors(task, before, round === 0 ? required : 0);
      for (const state of options) keepCheaper(next, state);
      yield 100 * options.length + 30 * task.network.in.vertex.length;
    }
    states = next;
  }
  const best = bestState(task, states);
  if (best) incumbent.offer(assessSchedule(task, roundsOf(best, size)), method);
  incumbent.prove(best ? objectiveOf(task, best) : incumbent.unattainableObjective, method);
}

function keepCheaper(states: (State | undefined)[], state: State): void {
  const rival = states[state.set];
  if (!rival || state.price < rival.price) states[state.set] = state;
}

/** The states one round later, in which the vertices of `forced` have joined. */
function successors(task: Task, before: State, forced: number): State[] {
  const { size, threshold, cost, in: incoming } = task.network;
  let states: State[] = [{ set: before.set, price: before.price, before }];
  for (let v = 0; v < size; v++) {
    if (before.set & (1 << v)) continue;
    let missing = threshold[v];
    for (let a = incoming.start[v]; a < incoming.start[v + 1]; a++) {
      if (before.set & (1 << incoming.vertex[a])) missing -= incoming.weight[a];
    }
    if (missing > 0n && task.forbidden.includes(v)) continue;
    const extra = missing > 0n ? missing * cost[v] : 0n;
    const join = ({ set, price }: State): State => ({ set: set | (1 << v), price: price + extra, before });
    if (forced & (1 << v)) states = states.map(join);
    else for (const state of states.slice(0, task.deadline === undefined ? 1 : undefined)) states.push(join(state));
  }
  return states;
}

function bestState(task: Task, states: readonly (State | undefined)[]): State | undefined {
  let best: State | undefined;
  for (const state of states) {
    if (!state || countOf(state) < task.quota || state.price > (task.budget ?? state.price)) continue;
    if (!best || objectiveOf(task, state) < objectiveOf(task, best)) best = state;
  }
  return best;
}

function countOf({ set }: State): number {
  return set.toString(2).replaceAll("0", "").length;
}

function objectiveOf({ budget, network }: Task, state: State): bigint {
  return budget === undefined ? state.price : BigInt(network.size - countOf(state));
}

function roundsOf(last: State, size: number): Schedule {
  const sets: number[] = [];
  for (let state = last; state.before; state = state.before) sets.unshift(state.set);
  return new Int32Array(size).map((_, v) => (last.set & (1 << v) ? sets.findIndex((set) => set & (1 << v)) : NEVER));
}
